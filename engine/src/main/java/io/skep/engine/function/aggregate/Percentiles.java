package io.skep.engine.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Percentiles. All work on doubles, as Spark's do. */
public final class Percentiles {
    private Percentiles() {}

    /** The second argument is a constant fraction or an array of them, and the result has its shape. */
    private static Typing withFractions(Typing call, DataType result) {
        if (call.arity() == 1) {
            return call.returning(result);
        }
        boolean several = call.writtenType(1) instanceof ArrayType;
        DataType type = several ? new ArrayType(SimpleType.DOUBLE, true) : SimpleType.DOUBLE;
        if (!Coercion.castsImplicitly(call.writtenType(1), type)) {
            throw Errors.mismatch("UNEXPECTED_INPUT_TYPE", call.name() + " takes a fraction or an array of them.");
        }
        Typing typed = call.taking(1, type);
        for (Object fraction : asList(typed.constant(1))) {
            if (!(fraction instanceof Double number && number >= 0 && number <= 1)) {
                throw Errors.mismatch(
                        "VALUE_OUT_OF_RANGE", "A fraction must lie between 0 and 1, not be " + fraction + ".");
            }
        }
        return typed.returning(several ? new ArrayType(result, false) : result);
    }

    private static List<@Nullable Object> asList(@Nullable Object fractions) {
        return fractions instanceof ArrayValue array ? array.elements() : Arrays.asList(new Object[] {fractions});
    }

    private static double interpolate(Samples state, double fraction) {
        double rank = (double) (state.total() - 1) * fraction;
        double lower = state.at((long) Math.floor(rank));
        double upper = state.at((long) Math.ceil(rank));
        return lower == upper ? lower : (Math.ceil(rank) - rank) * lower + (rank - Math.floor(rank)) * upper;
    }

    /** Numbers are interpolated as DOUBLE, and intervals with all their fields. */
    public static final class Interpolated implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType input = call.writtenType(0);
            if (input instanceof YearMonthIntervalType) {
                return withFractions(call, YearMonthIntervalType.FULL);
            }
            if (input instanceof TimeType) {
                return withFractions(call, input);
            }
            if (input instanceof DayTimeIntervalType) {
                return withFractions(call, DayTimeIntervalType.FULL);
            }
            return Coercion.castsImplicitly(input, SimpleType.DOUBLE)
                    ? withFractions(call.taking(0, SimpleType.DOUBLE), SimpleType.DOUBLE)
                    : null;
        }
    }

    /** The result is one of the values, so it has their type. */
    public static final class Picked implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            if (call.arity() > 2
                    && !(call.constant(2) instanceof Long accuracy && accuracy > 0 && accuracy <= Integer.MAX_VALUE)) {
                throw Errors.mismatch("VALUE_OUT_OF_RANGE", "The accuracy must be a positive INT.");
            }
            DataType input = AsDouble.inputType(call.writtenType(0));
            return input == null ? null : withFractions(call.taking(0, input), input);
        }
    }

    /** The fractions and types of one call. */
    public static final class Request {
        private final @Nullable Object fractions;
        private final DataType input;
        private final DataType output;
        private final boolean descending;
        private final boolean roundsDown;

        public Request(CallSite site) {
            fractions = site.arguments().size() > 1 ? site.arguments().get(1).value() : (Object) 0.5;
            input = site.argumentType(0);
            roundsDown = site.setting(FunctionSettings.PERCENTILE_ROUNDS_DOWN);
            descending = Boolean.TRUE.equals(site.arguments().getLast().value());
            output = site.resultType() instanceof ArrayType array ? array.element() : site.resultType();
        }

        private double pick(Samples samples, double fraction) {
            double total = (double) samples.total();
            return samples.at((long) (roundsDown ? (total - 1) * fraction : Math.ceil(fraction * total) - 1));
        }

        /** Values in descending order are kept with their signs turned. */
        private double restore(double kept) {
            return descending ? 0 - kept : kept;
        }

        private @Nullable Object answer(Samples samples, DoubleUnaryOperator percentile) {
            if (samples.total() == 0) {
                return null;
            }
            samples.sort();
            return answer(percentile);
        }

        private @Nullable Object answer(DoubleUnaryOperator percentile) {
            List<@Nullable Object> results = new ArrayList<>();
            for (Object fraction : asList(fractions)) {
                results.add(AsDouble.to(percentile.applyAsDouble((Double) requireNonNull(fraction)), output));
            }
            if (results.isEmpty()) {
                return null;
            }
            return fractions instanceof ArrayValue ? new ArrayValue(results) : results.getFirst();
        }
    }

    /** Interpolates between the two nearest values. */
    public abstract static class Continuous {
        Continuous() {}

        public static void merge(Samples state, Samples other) {
            state.addAll(other);
        }

        public static @Nullable Object result(@Prepared Request request, Samples state) {
            return request.answer(state, fraction -> interpolate(state, fraction));
        }
    }

    /** A row may count several times. */
    @AggregateFunction(
            name = "percentile",
            signature = {"(ANY, const ANY) -> ANY", "(ANY, const ANY, only BIGINT) -> ANY"},
            rule = Interpolated.class)
    @Documentation(
            summary = "The number or interval below which a fraction of the values lies, or an array for an array "
                    + "of fractions.",
            example = "percentile(n, 0.25) FROM VALUES (0), (10) AS t(n)",
            result = "2.5")
    public static final class Percentile extends Continuous {
        public static void add(Samples state, Object value, Object fraction) {
            add(state, value, fraction, 1);
        }

        public static void add(Samples state, Object value, Object fraction, long frequency) {
            if (frequency < 0) {
                throw new SkepException(
                        ErrorClass.NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION,
                        "A value cannot count " + frequency + " times.");
            }
            state.add(((Number) value).doubleValue(), frequency);
        }
    }

    /** The percentile at one half. */
    @AggregateFunction(name = "median", signature = "(ANY) -> ANY", rule = Interpolated.class)
    @Documentation(
            summary = "The middle number or interval, or the mean of the middle two.",
            example = "median(n) FROM VALUES (1), (2), (4), (9) AS t(n)",
            result = "3.0")
    public static final class Median extends Continuous {
        public static void add(Samples state, Object value) {
            state.add(((Number) value).doubleValue(), 1);
        }
    }

    /** The analyzer turns WITHIN GROUP into the first and the last argument. */
    public abstract static class WithinGroup {
        WithinGroup() {}

        public static void add(Samples state, Object value, Object fraction, boolean descending) {
            // Zero less the value, unlike its negation, never makes a negative zero.
            state.add(descending ? 0 - ((Number) value).doubleValue() : ((Number) value).doubleValue(), 1);
        }

        public static void merge(Samples state, Samples other) {
            state.addAll(other);
        }
    }

    /** The percentile, counted from either end. */
    @AggregateFunction(
            name = "percentile_cont",
            signature = "(ANY, const ANY, const BOOLEAN) -> ANY",
            rule = Interpolated.class)
    @Documentation(
            summary = "Written `percentile_cont(fraction) WITHIN GROUP (ORDER BY value [DESC])`: "
                    + "as `percentile`, in that order.",
            example = "percentile_cont(0.25) WITHIN GROUP (ORDER BY n DESC) FROM VALUES (0), (10) AS t(n)",
            result = "7.5")
    public static final class ContinuousInOrder extends WithinGroup {
        public static @Nullable Object result(@Prepared Request request, Samples state) {
            return request.answer(state, fraction -> request.restore(interpolate(state, fraction)));
        }
    }

    /** One of the values, counted from either end. */
    @AggregateFunction(
            name = "percentile_disc",
            signature = "(ANY, const ANY, const BOOLEAN) -> ANY",
            rule = Interpolated.class)
    @Documentation(
            summary = "Written `percentile_disc(fraction) WITHIN GROUP (ORDER BY value [DESC])`: "
                    + "the first value by which that fraction of them has come.",
            example = "percentile_disc(0.25) WITHIN GROUP (ORDER BY n DESC) FROM VALUES (0), (10) AS t(n)",
            result = "10.0")
    public static final class DiscreteInOrder extends WithinGroup {
        public static @Nullable Object result(@Prepared Request request, Samples state) {
            return request.answer(state, fraction -> request.restore(request.pick(state, fraction)));
        }
    }

    /** Holds a summary, whose size follows the accuracy rather than the rows. */
    @AggregateFunction(
            name = {"percentile_approx", "approx_percentile"},
            signature = {"(ANY, const ANY) -> ANY", "(ANY, const ANY, const only BIGINT) -> ANY"},
            rule = Picked.class)
    @Documentation(
            summary = "A value at or below which a fraction of the values lies, give or take one in "
                    + "`accuracy` of them (by default 10,000).",
            example = "percentile_approx(n, 0.5) FROM VALUES (1), (2), (4), (9) AS t(n)",
            result = "2")
    public static final class Approximate {
        private static final long DEFAULT_ACCURACY = 10_000;

        private Approximate() {}

        public static void add(@Prepared Request request, QuantileSummary state, Object value, Object fraction) {
            add(request, state, value, fraction, DEFAULT_ACCURACY);
        }

        public static void add(
                @Prepared Request request, QuantileSummary state, Object value, Object fraction, long accuracy) {
            state.add(AsDouble.from(value, request.input), 1.0 / (double) accuracy);
        }

        public static void merge(QuantileSummary state, QuantileSummary other) {
            state.addAll(other);
        }

        public static @Nullable Object result(@Prepared Request request, QuantileSummary state) {
            return state.isEmpty() ? null : request.answer(state::quantile);
        }
    }
}
