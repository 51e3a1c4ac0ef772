package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Int128;
import org.jspecify.annotations.Nullable;

/**
 * min and max on words. The state is whether there is a value yet, then that value as a key that sorts as a signed
 * number. The key for max is complemented, so both keep the least key and share {@code merge}.
 */
public final class Extremes {
    static final String SAME = "(ordered T) -> T";

    private Extremes() {}

    /** A key of one word. */
    public abstract static class Word {
        Word() {}

        static void offer(long[] state, int at, long key) {
            if (state[at] == 0 || key < state[at + 1]) {
                state[at] = 1;
                state[at + 1] = key;
            }
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            if (other[otherAt] != 0) {
                offer(state, at, other[otherAt + 1]);
            }
        }

        /** Doubles sort as their bits do, once those of negative numbers are reversed. NaN comes last. */
        static long keyOf(double value) {
            return reverseNegative(Double.doubleToLongBits(value));
        }

        static @Nullable Object box(boolean present, long key, DataType type) {
            if (!present) {
                return null;
            }
            return switch (type.layout()) {
                case BOOLEAN -> key != 0;
                case INT -> (int) key;
                case DOUBLE -> Double.longBitsToDouble(reverseNegative(key));
                default -> key;
            };
        }

        private static long reverseNegative(long bits) {
            return bits ^ ((bits >> 63) >>> 1);
        }
    }

    /** Booleans, numbers of up to 18 digits, dates, timestamps and intervals. */
    @AggregateFunction(name = "min", signature = SAME, slots = 2)
    @Documentation(
            summary = "The least value that is not NULL.",
            example = "min(n) FROM VALUES (2), (NULL), (1) AS t(n)",
            result = "1")
    public static final class Min extends Word {
        public static void add(long[] state, int at, boolean value) {
            offer(state, at, value ? 1 : 0);
        }

        public static void add(long[] state, int at, int value) {
            offer(state, at, value);
        }

        public static void add(long[] state, int at, long value) {
            offer(state, at, value);
        }

        public static void add(long[] state, int at, double value) {
            offer(state, at, keyOf(value));
        }

        public static @Nullable Object result(@Prepared CallSiteTypes types, long[] state, int at) {
            return box(state[at] != 0, state[at + 1], types.result());
        }
    }

    /** The same types as {@link Min}. */
    @AggregateFunction(name = "max", signature = SAME, slots = 2)
    @Documentation(
            summary = "The greatest value that is not NULL.",
            example = "max(n) FROM VALUES (2), (NULL), (1) AS t(n)",
            result = "2")
    public static final class Max extends Word {
        public static void add(long[] state, int at, boolean value) {
            offer(state, at, value ? ~1 : ~0);
        }

        public static void add(long[] state, int at, int value) {
            offer(state, at, ~value);
        }

        public static void add(long[] state, int at, long value) {
            offer(state, at, ~value);
        }

        public static void add(long[] state, int at, double value) {
            offer(state, at, ~keyOf(value));
        }

        public static @Nullable Object result(@Prepared CallSiteTypes types, long[] state, int at) {
            return box(state[at] != 0, ~state[at + 1], types.result());
        }
    }

    /** A key of two words. */
    public abstract static class Wide {
        Wide() {}

        static void offer(long[] state, int at, long high, long low) {
            if (state[at] == 0 || Int128.compare(high, low, state[at + 1], state[at + 2]) < 0) {
                state[at] = 1;
                state[at + 1] = high;
                state[at + 2] = low;
            }
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            if (other[otherAt] != 0) {
                offer(state, at, other[otherAt + 1], other[otherAt + 2]);
            }
        }
    }

    /** Long decimals. */
    @AggregateFunction(name = "min", signature = SAME, slots = 3)
    public static final class WideMin extends Wide {
        public static void add(long[] state, int at, Int128 value) {
            offer(state, at, value.high(), value.low());
        }

        public static @Nullable Int128 result(long[] state, int at) {
            return state[at] == 0 ? null : new Int128(state[at + 1], state[at + 2]);
        }
    }

    /** Long decimals. */
    @AggregateFunction(name = "max", signature = SAME, slots = 3)
    public static final class WideMax extends Wide {
        public static void add(long[] state, int at, Int128 value) {
            offer(state, at, ~value.high(), ~value.low());
        }

        public static @Nullable Int128 result(long[] state, int at) {
            return state[at] == 0 ? null : new Int128(~state[at + 1], ~state[at + 2]);
        }
    }
}
