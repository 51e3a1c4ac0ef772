package io.skep.engine.function.aggregate;

/** The state of sum and avg on doubles: the bits of the sum, and a count. */
public abstract class DoubleTotal {
    static final int SLOTS = 2;

    DoubleTotal() {}

    public static void add(long[] state, int at, double value) {
        state[at] = Double.doubleToRawLongBits(sum(state, at) + value);
        state[at + 1]++;
    }

    public static void merge(long[] state, int at, long[] other, int otherAt) {
        state[at] = Double.doubleToRawLongBits(sum(state, at) + sum(other, otherAt));
        state[at + 1] += count(other, otherAt);
    }

    static double sum(long[] state, int at) {
        return Double.longBitsToDouble(state[at]);
    }

    static long count(long[] state, int at) {
        return state[at + 1];
    }
}
