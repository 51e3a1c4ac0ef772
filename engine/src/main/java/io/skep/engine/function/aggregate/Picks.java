package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.Documentation;
import org.jspecify.annotations.Nullable;

/** Aggregates that give the value of one row, of any type. */
public final class Picks {
    private static final String SAME = "(T) -> T";
    private static final String SAME_WITH_FLAG = "(T, const only BOOLEAN) -> T";
    private static final String BY_KEY = "(T, ordered K) -> T";

    private Picks() {}

    /** Gives the value that was kept. */
    public abstract static class Pick {
        Pick() {}

        public static @Nullable Object result(KeptValue state) {
            return state.value();
        }
    }

    /** For the types that {@link Extremes} lacks. */
    @AggregateFunction(name = "min", signature = Extremes.SAME)
    public static final class Min extends Pick {
        public static void add(KeptValue state, Object value) {
            state.offer(value, 1);
        }

        public static void merge(KeptValue state, KeptValue other) {
            state.offer(other.value(), 1);
        }
    }

    /** For the types that {@link Extremes} lacks. */
    @AggregateFunction(name = "max", signature = Extremes.SAME)
    public static final class Max extends Pick {
        public static void add(KeptValue state, Object value) {
            state.offer(value, -1);
        }

        public static void merge(KeptValue state, KeptValue other) {
            state.offer(other.value(), -1);
        }
    }

    /** Rows whose key is NULL are skipped. */
    @AggregateFunction(name = "min_by", signature = BY_KEY)
    @Documentation(
            summary = "`value` in the row with the least `key`; with `count`, an array for so many rows.",
            example = "min_by(s, n) FROM VALUES ('a', 2), ('b', 1) AS t(s, n)",
            result = "b")
    public static final class MinBy extends Pick {
        public static void add(KeptValue state, @Nullable Object value, Object key) {
            state.offerByKey(value, key, 1);
        }

        public static void merge(KeptValue state, KeptValue other) {
            state.mergeByKey(other, 1);
        }
    }

    /** Rows whose key is NULL are skipped. */
    @AggregateFunction(name = "max_by", signature = BY_KEY)
    @Documentation(
            summary = "As `min_by`, for the greatest `key`.",
            example = "max_by(s, n) FROM VALUES ('a', 2), ('b', 1) AS t(s, n)",
            result = "a")
    public static final class MaxBy extends Pick {
        public static void add(KeptValue state, @Nullable Object value, Object key) {
            state.offerByKey(value, key, -1);
        }

        public static void merge(KeptValue state, KeptValue other) {
            state.mergeByKey(other, -1);
        }
    }

    /** The first row that reaches the aggregate. */
    @AggregateFunction(
            name = {"first", "first_value", "any_value"},
            signature = {SAME, SAME_WITH_FLAG})
    @Documentation(
            summary = "`value` in the first row. Rows come in no fixed order.",
            example = "first(n, true) FROM VALUES (NULL), (5) AS t(n)",
            result = "5")
    public static final class First extends Pick {
        public static void add(KeptValue state, @Nullable Object value) {
            add(state, value, false);
        }

        public static void add(KeptValue state, @Nullable Object value, boolean ignoreNulls) {
            if (!state.isPresent() && (value != null || !ignoreNulls)) {
                state.keep(value, null);
            }
        }

        public static void merge(KeptValue state, KeptValue other) {
            if (other.isPresent()) {
                add(state, other.value());
            }
        }
    }

    /** The last row that reaches the aggregate. */
    @AggregateFunction(
            name = {"last", "last_value"},
            signature = {SAME, SAME_WITH_FLAG})
    @Documentation(
            summary = "`value` in the last row. Rows come in no fixed order.",
            example = "last(n, true) FROM VALUES (5), (NULL) AS t(n)",
            result = "5")
    public static final class Last extends Pick {
        public static void add(KeptValue state, @Nullable Object value) {
            state.keep(value, null);
        }

        public static void add(KeptValue state, @Nullable Object value, boolean ignoreNulls) {
            if (value != null || !ignoreNulls) {
                add(state, value);
            }
        }

        public static void merge(KeptValue state, KeptValue other) {
            if (other.isPresent()) {
                add(state, other.value());
            }
        }
    }
}
