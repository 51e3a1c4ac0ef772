package io.skep.engine.function.aggregate;

import io.skep.engine.function.Errors;
import io.skep.engine.function.datetime.IntervalOperators;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.YearMonthIntervalType;

/**
 * The state of sum and avg on integers, decimals and intervals: a count, and a total of {@code wraps * 2^64 + sum}.
 * Both words are signed, so {@code wraps} stays zero, and untouched, for as long as the total fits in one.
 */
public abstract class ExactTotal {
    static final int SLOTS = 3;

    private static final int SUM = 0;
    private static final int COUNT = 1;
    private static final int WRAPS = 2;

    /** What {@code wraps} becomes, and stays, once it has overflowed itself. */
    private static final long LOST = Long.MIN_VALUE;

    ExactTotal() {}

    public static void add(long[] state, int at, int value) {
        add(state, at, (long) value);
    }

    public static void add(long[] state, int at, long value) {
        state[at + COUNT]++;
        addWord(state, at, value);
    }

    public static void add(long[] state, int at, Int128 value) {
        add(state, at, value.low());
        if (!value.fitsInLong()) {
            addWraps(state, at, value.high() - (value.low() >> 63));
        }
    }

    public static void merge(long[] state, int at, long[] other, int otherAt) {
        state[at + COUNT] += other[otherAt + COUNT];
        addWord(state, at, other[otherAt + SUM]);
        addWraps(state, at, other[otherAt + WRAPS]);
    }

    private static void addWord(long[] state, int at, long value) {
        long before = state[at + SUM];
        long sum = before + value;
        state[at + SUM] = sum;
        if (((before ^ sum) & (value ^ sum)) < 0) {
            addWraps(state, at, value < 0 ? -1 : 1);
        }
    }

    private static void addWraps(long[] state, int at, long wraps) {
        long before = state[at + WRAPS];
        long sum = before + wraps;
        boolean lost = before == LOST || wraps == LOST || ((before ^ sum) & (wraps ^ sum)) < 0;
        state[at + WRAPS] = lost ? LOST : sum;
    }

    static long count(long[] state, int at) {
        return state[at + COUNT];
    }

    static long low(long[] state, int at) {
        return state[at + SUM];
    }

    /** The upper word of the total. A lost total reads as one with too many digits for any decimal. */
    static long high(long[] state, int at) {
        return state[at + WRAPS] + (state[at + SUM] >> 63);
    }

    static boolean fitsInLong(long[] state, int at) {
        return state[at + WRAPS] == 0;
    }

    /** The total of intervals, which must fit in their own type. */
    static long intervalTotal(long[] state, int at, DataType type) {
        if (!fitsInLong(state, at)) {
            throw Errors.intervalOverflow();
        }
        return type instanceof YearMonthIntervalType ? IntervalOperators.months(low(state, at)) : low(state, at);
    }

    static Object boxInterval(long length, DataType type) {
        return type instanceof YearMonthIntervalType ? (Object) (int) length : (Object) length;
    }
}
