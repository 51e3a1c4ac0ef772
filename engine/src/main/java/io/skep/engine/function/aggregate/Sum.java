package io.skep.engine.function.aggregate;

import static io.skep.engine.function.Mode.ANSI;
import static io.skep.engine.function.Mode.LEGACY;
import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import org.jspecify.annotations.Nullable;

/** The overloads of sum. */
public final class Sum {
    private Sum() {}

    /** Fails on overflow. */
    @AggregateFunction(
            name = "sum",
            tryName = "try_sum",
            signature = "(only BIGINT) -> BIGINT",
            slots = ExactTotal.SLOTS,
            mode = ANSI)
    @Documentation(
            summary = "The total of the values that are not NULL. A decimal gains ten digits.",
            example = "sum(n) FROM VALUES (1), (NULL), (3) AS t(n)",
            result = "4")
    public static final class OfIntegers extends ExactTotal {
        public static @Nullable Long result(long[] state, int at) {
            if (!fitsInLong(state, at)) {
                throw Errors.overflow("sum", SimpleType.BIGINT);
            }
            return Wrapping.result(state, at);
        }
    }

    /** Wraps around. */
    @AggregateFunction(name = "sum", signature = "(only BIGINT) -> BIGINT", slots = ExactTotal.SLOTS, mode = LEGACY)
    public static final class Wrapping extends ExactTotal {
        public static @Nullable Long result(long[] state, int at) {
            return count(state, at) == 0 ? null : low(state, at);
        }
    }

    /** Adds in the order in which rows come. */
    @AggregateFunction(name = "sum", tryName = "try_sum", signature = "(DOUBLE) -> DOUBLE", slots = DoubleTotal.SLOTS)
    public static final class OfDoubles extends DoubleTotal {
        public static @Nullable Double result(long[] state, int at) {
            return count(state, at) == 0 ? null : sum(state, at);
        }
    }

    /** Ten more digits before the point. */
    public static final class Widened implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            DecimalType input = (DecimalType) call.argumentType(0);
            return call.returning(
                    new DecimalType(Math.min(input.precision() + 10, DecimalType.MAX_PRECISION), input.scale()));
        }
    }

    /** Exact. */
    @AggregateFunction(
            name = "sum",
            tryName = "try_sum",
            signature = "(only DECIMAL) -> DECIMAL",
            slots = ExactTotal.SLOTS,
            rule = Widened.class,
            onError = NULL_UNLESS_ANSI)
    public static final class OfDecimals extends ExactTotal {
        public static @Nullable Int128 result(@Prepared DecimalResult result, long[] state, int at) {
            return count(state, at) == 0 ? null : result.sum(high(state, at), low(state, at));
        }
    }

    /** Fails on overflow in every mode. */
    @AggregateFunction(
            name = "sum",
            tryName = "try_sum",
            signature = {"(YEAR_MONTH) -> YEAR_MONTH", "(DAY_TIME) -> DAY_TIME"},
            slots = ExactTotal.SLOTS)
    public static final class OfIntervals extends ExactTotal {
        public static @Nullable Object result(@Prepared CallSiteTypes types, long[] state, int at) {
            return count(state, at) == 0 ? null : boxInterval(intervalTotal(state, at, types.result()), types.result());
        }
    }
}
