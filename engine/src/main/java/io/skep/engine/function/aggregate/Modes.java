package io.skep.engine.function.aggregate;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.Values;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The most frequent value. */
public final class Modes {
    private Modes() {}

    /** The second argument of mode must be true or false. */
    public static final class Flagged implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (call.arity() == 1) {
                return call;
            }
            if (!call.arguments().get(1).constant()) {
                throw Errors.notFoldable(call.name(), "second argument");
            }
            if (call.constant(1) == null) {
                throw Errors.mismatch("UNEXPECTED_NULL", "The second argument of mode cannot be NULL.");
            }
            if (call.writtenType(1) != SimpleType.BOOLEAN) {
                throw new SkepException(
                        ErrorClass.UNEXPECTED_INPUT_TYPE, "The second argument of mode must be a BOOLEAN.");
            }
            return call;
        }
    }

    /** How mode breaks a tie: by the least value if it is asked to be deterministic, and else as Spark happens to. */
    public static final class Ties {
        private final DataType type;
        private final boolean least;

        public Ties(CallSite site) {
            type = site.argumentType(0);
            least = site.arguments().size() > 1
                    && Boolean.TRUE.equals(site.arguments().get(1).value());
        }
    }

    /** The outcome of a tie never depends on the order of the rows. */
    @AggregateFunction(
            name = "mode",
            signature = {"(T) -> T", "(T, BOOLEAN) -> T"},
            rule = Flagged.class)
    @Documentation(
            summary = "The most frequent value that is not NULL; of several, any one, or the least if `deterministic`.",
            example = "mode(n) FROM VALUES (2), (1), (2) AS t(n)",
            result = "2")
    public static final class MostFrequent {
        private MostFrequent() {}

        public static void add(Frequencies state, Object value) {
            state.add(value, 1);
        }

        public static void add(Frequencies state, Object value, boolean deterministic) {
            state.add(value, 1);
        }

        public static void merge(Frequencies state, Frequencies other) {
            state.addAll(other);
        }

        public static @Nullable Object result(@Prepared Ties ties, Frequencies state) {
            return state.mostFrequent(ties.least ? Values::compare : HashOrder.ofCounts(ties.type, state.size()));
        }
    }

    /** The direction of a WITHIN GROUP with one key, which is the last argument. */
    public static final class Direction {
        private final boolean descending;

        public Direction(CallSite site) {
            descending = Boolean.TRUE.equals(site.arguments().getLast().value());
        }
    }

    /** {@code mode() WITHIN GROUP}: of the most frequent values, the first in that order. */
    @AggregateFunction(name = "$mode", signature = "(ordered T, const BOOLEAN) -> T")
    public static final class MostFrequentInOrder {
        private MostFrequentInOrder() {}

        public static void add(Frequencies state, Object value, boolean descending) {
            state.add(value, 1);
        }

        public static void merge(Frequencies state, Frequencies other) {
            state.addAll(other);
        }

        public static @Nullable Object result(@Prepared Direction direction, Frequencies state) {
            Comparator<@Nullable Object> ascending = Values::compare;
            return state.mostFrequent(direction.descending ? ascending.reversed() : ascending);
        }
    }
}
