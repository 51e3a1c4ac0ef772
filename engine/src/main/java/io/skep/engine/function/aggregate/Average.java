package io.skep.engine.function.aggregate;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import org.jspecify.annotations.Nullable;

/** The overloads of avg. */
public final class Average {
    private Average() {}

    /** Also takes integers. */
    @AggregateFunction(
            name = {"avg", "mean"},
            tryName = "try_avg",
            signature = "(DOUBLE) -> DOUBLE",
            slots = DoubleTotal.SLOTS)
    @Documentation(
            summary = "The mean of the values that are not NULL. A decimal gains four places.",
            example = "avg(n) FROM VALUES (1), (NULL), (2) AS t(n)",
            result = "1.5")
    public static class OfDoubles extends DoubleTotal {
        public static @Nullable Double result(long[] state, int at) {
            return count(state, at) == 0 ? null : sum(state, at) / (double) count(state, at);
        }
    }

    /** Four more digits after the point. */
    public static final class Refined implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            // The argument that is a decimal: regr_avgx has another before it.
            DecimalType input = (DecimalType) call.resultType();
            int most = DecimalType.MAX_PRECISION;
            return call.returning(
                    new DecimalType(Math.min(input.precision() + 4, most), Math.min(input.scale() + 4, most)));
        }
    }

    /** Exact, up to the rounding of the last digit. */
    @AggregateFunction(
            name = {"avg", "mean"},
            tryName = "try_avg",
            signature = "(only DECIMAL) -> DECIMAL",
            slots = ExactTotal.SLOTS,
            rule = Refined.class,
            onError = NULL_UNLESS_ANSI)
    public static class OfDecimals extends ExactTotal {
        public static @Nullable Int128 result(@Prepared DecimalResult result, long[] state, int at) {
            return count(state, at) == 0 ? null : result.average(high(state, at), low(state, at), count(state, at));
        }
    }

    /** Rounded to a month or a microsecond. */
    @AggregateFunction(
            name = {"avg", "mean"},
            tryName = "try_avg",
            signature = {"(YEAR_MONTH) -> INTERVAL YEAR TO MONTH", "(DAY_TIME) -> INTERVAL DAY TO SECOND"},
            slots = ExactTotal.SLOTS)
    public static final class OfIntervals extends ExactTotal {
        public static @Nullable Object result(@Prepared CallSiteTypes types, long[] state, int at) {
            if (count(state, at) == 0) {
                return null;
            }
            long total = intervalTotal(state, at, types.result());
            return boxInterval(Decimals.divideRounded(total, count(state, at)), types.result());
        }
    }
}
