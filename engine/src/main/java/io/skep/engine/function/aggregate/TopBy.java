package io.skep.engine.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.AggregateState;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.Values;
import java.io.Serial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** max_by and min_by with a count. */
public final class TopBy {
    private static final String SIGNATURE = "(T, ordered K, const INT) -> ARRAY<T>";
    private static final int LARGEST_COUNT = 100_000;

    private TopBy() {}

    /** The count must be sensible. */
    public static final class Counted implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (!(call.constant(2) instanceof Integer count && count >= 1 && count <= LARGEST_COUNT)) {
                throw Errors.mismatch(
                        "VALUE_OUT_OF_RANGE", "The count of %s must be 1 to %d.".formatted(call.name(), LARGEST_COUNT));
            }
            return call;
        }
    }

    /** The best rows so far, best first, each as its key and its value. */
    public static final class Leaders implements AggregateState {
        @Serial
        private static final long serialVersionUID = 1;

        private final ArrayList<StructValue> rows = new ArrayList<>();
        private int count;
        private int direction;
        private long bytes = 64;

        @Override
        public long retainedBytes() {
            return bytes;
        }

        private void offer(StructValue row, int wanted, int sign) {
            count = wanted;
            direction = sign;
            int found = Collections.binarySearch(
                    rows, row, (left, right) -> sign * Integer.signum(Values.compare(left.get(0), right.get(0))));
            int place = found < 0 ? -found - 1 : found + 1;
            if (place < count) {
                rows.add(place, (StructValue) requireNonNull(Values.copy(row)));
                bytes +=
                        Values.retainedBytes(row) - (rows.size() > count ? Values.retainedBytes(rows.removeLast()) : 0);
            }
        }
    }

    /** What both directions share. */
    public abstract static class Top {
        Top() {}

        public static void merge(Leaders state, Leaders other) {
            other.rows.forEach(row -> state.offer(row, other.count, other.direction));
        }

        public static @Nullable ArrayValue result(Leaders state) {
            List<@Nullable Object> values = new ArrayList<>();
            state.rows.forEach(row -> values.add(row.get(1)));
            return values.isEmpty() ? null : new ArrayValue(values);
        }
    }

    /** Least key first. */
    @AggregateFunction(name = "min_by", signature = SIGNATURE, rule = Counted.class)
    @Documentation(example = "min_by(s, n, 2) FROM VALUES ('a', 2), ('b', 1), ('c', 3) AS t(s, n)", result = "[b, a]")
    public static final class Least extends Top {
        public static void add(Leaders state, @Nullable Object value, Object key, int count) {
            state.offer(StructValue.of(key, value), count, 1);
        }
    }

    /** Greatest key first. */
    @AggregateFunction(name = "max_by", signature = SIGNATURE, rule = Counted.class)
    @Documentation(example = "max_by(s, n, 2) FROM VALUES ('a', 2), ('b', 1), ('c', 3) AS t(s, n)", result = "[c, a]")
    public static final class Greatest extends Top {
        public static void add(Leaders state, @Nullable Object value, Object key, int count) {
            state.offer(StructValue.of(key, value), count, -1);
        }
    }
}
