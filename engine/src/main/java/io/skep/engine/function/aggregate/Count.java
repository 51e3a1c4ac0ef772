package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.Documentation;
import io.skep.engine.type.Bytes;

/** The state is the count. There is an {@code add} for each layout, so that no value is boxed just to be ignored. */
@AggregateFunction(
        name = "count",
        signature = {"() -> BIGINT", "(ANY) -> BIGINT", "(ANY, ANY...) -> BIGINT"},
        slots = 1)
@Documentation(
        summary = "The number of rows in which no argument is NULL.",
        example = "count(n) FROM VALUES (1), (NULL), (3) AS t(n)",
        result = "2")
public final class Count {
    private Count() {}

    public static void add(long[] state, int at) {
        state[at]++;
    }

    public static void add(long[] state, int at, int value) {
        state[at]++;
    }

    public static void add(long[] state, int at, long value) {
        state[at]++;
    }

    public static void add(long[] state, int at, double value) {
        state[at]++;
    }

    public static void add(long[] state, int at, Bytes value) {
        state[at]++;
    }

    public static void add(long[] state, int at, Object value) {
        state[at]++;
    }

    public static void add(long[] state, int at, Object value, Object... more) {
        state[at]++;
    }

    public static void merge(long[] state, int at, long[] other, int otherAt) {
        state[at] += other[otherAt];
    }

    public static long result(long[] state, int at) {
        return state[at];
    }

    /** The state is the count. */
    @AggregateFunction(name = "count_if", signature = "(BOOLEAN) -> BIGINT", slots = 1)
    @Documentation(
            summary = "The number of rows in which `condition` is true.",
            example = "count_if(n > 1) FROM VALUES (1), (2), (3) AS t(n)",
            result = "2")
    public static final class If {
        private If() {}

        public static void add(long[] state, int at, boolean condition) {
            state[at] += condition ? 1 : 0;
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            Count.merge(state, at, other, otherAt);
        }

        public static long result(long[] state, int at) {
            return state[at];
        }
    }
}
