package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import org.jspecify.annotations.Nullable;

/**
 * AND, OR and XOR over rows, on booleans and on the bits of integers. The state is a flag for any row, then the bits.
 */
public final class BitAggregates {
    private static final String BOOLEANS = "(BOOLEAN) -> BOOLEAN";
    private static final String INTEGERS = "(INTEGRAL) -> INTEGRAL";

    private BitAggregates() {}

    /** Gathers set bits. An AND gathers those of the complement, since a state starts as zeros. */
    public abstract static class Union {
        Union() {}

        static void gather(long[] state, int at, long bits) {
            state[at] = 1;
            state[at + 1] |= bits;
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            state[at] |= other[otherAt];
            state[at + 1] |= other[otherAt + 1];
        }
    }

    /** Gathers the trues. */
    @AggregateFunction(
            name = {"bool_or", "any", "some"},
            signature = BOOLEANS,
            slots = 2)
    @Documentation(
            summary = "Whether any value is true.",
            example = "bool_or(n > 1) FROM VALUES (1), (2) AS t(n)",
            result = "true")
    public static final class BoolOr extends Union {
        public static void add(long[] state, int at, boolean value) {
            gather(state, at, value ? 1 : 0);
        }

        public static @Nullable Boolean result(long[] state, int at) {
            return state[at] == 0 ? null : state[at + 1] != 0;
        }
    }

    /** Gathers the falses. */
    @AggregateFunction(
            name = {"bool_and", "every"},
            signature = BOOLEANS,
            slots = 2)
    @Documentation(
            summary = "Whether all values are true.",
            example = "bool_and(n > 1) FROM VALUES (1), (2) AS t(n)",
            result = "false")
    public static final class BoolAnd extends Union {
        public static void add(long[] state, int at, boolean value) {
            gather(state, at, value ? 0 : 1);
        }

        public static @Nullable Boolean result(long[] state, int at) {
            return state[at] == 0 ? null : state[at + 1] == 0;
        }
    }

    /** Gathers the ones. */
    @AggregateFunction(name = "bit_or", signature = INTEGERS, slots = 2)
    @Documentation(
            summary = "The bits that are set in any value.",
            example = "bit_or(n) FROM VALUES (12), (10) AS t(n)",
            result = "14")
    public static final class BitOr extends Union {
        public static void add(long[] state, int at, Object value) {
            gather(state, at, ((Number) value).longValue());
        }

        public static @Nullable Object result(@Prepared CallSiteTypes types, long[] state, int at) {
            return Extremes.Word.box(state[at] != 0, state[at + 1], types.result());
        }
    }

    /** Gathers the zeros. */
    @AggregateFunction(name = "bit_and", signature = INTEGERS, slots = 2)
    @Documentation(
            summary = "The bits that are set in all values.",
            example = "bit_and(n) FROM VALUES (12), (10) AS t(n)",
            result = "8")
    public static final class BitAnd extends Union {
        public static void add(long[] state, int at, Object value) {
            gather(state, at, ~((Number) value).longValue());
        }

        public static @Nullable Object result(@Prepared CallSiteTypes types, long[] state, int at) {
            return Extremes.Word.box(state[at] != 0, ~state[at + 1], types.result());
        }
    }

    /** Flips bits. */
    @AggregateFunction(name = "bit_xor", signature = INTEGERS, slots = 2)
    @Documentation(
            summary = "The bits that are set in an odd number of values.",
            example = "bit_xor(n) FROM VALUES (12), (10) AS t(n)",
            result = "6")
    public static final class BitXor {
        private BitXor() {}

        public static void add(long[] state, int at, Object value) {
            state[at] = 1;
            state[at + 1] ^= ((Number) value).longValue();
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            state[at] |= other[otherAt];
            state[at + 1] ^= other[otherAt + 1];
        }

        public static @Nullable Object result(@Prepared CallSiteTypes types, long[] state, int at) {
            return BitOr.result(types, state, at);
        }
    }
}
