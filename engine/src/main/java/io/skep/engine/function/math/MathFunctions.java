package io.skep.engine.function.math;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.SimpleType;
import org.jspecify.annotations.Nullable;

/**
 * Functions of real numbers. Powers and logarithms use {@link StrictMath}, as Spark does, so that the last digit is the
 * same on every machine.
 */
public final class MathFunctions {
    private MathFunctions() {}

    @ScalarFunction(name = {"sign", "signum"})
    @Documentation(
            summary = "-1, 0 or 1, as `value` is negative, zero or positive.",
            example = "sign(-7)",
            result = "-1.0")
    public static double sign(double value) {
        return Math.signum(value);
    }

    @ScalarFunction(name = "rint")
    @Documentation(
            summary = "The nearest whole number. A half goes to the even one.",
            example = "rint(2.5)",
            result = "2.0")
    public static double rint(double value) {
        return Math.rint(value);
    }

    @ScalarFunction(name = "sqrt")
    @Documentation(summary = "The square root.", example = "sqrt(2.25)", result = "1.5")
    public static double sqrt(double value) {
        return Math.sqrt(value);
    }

    @ScalarFunction(name = "cbrt")
    @Documentation(summary = "The cube root.", example = "cbrt(-8)", result = "-2.0")
    public static double cbrt(double value) {
        return Math.cbrt(value);
    }

    @ScalarFunction(name = {"pow", "power"})
    @Documentation(summary = "`base` to the power of `exponent`.", example = "pow(2, 10)", result = "1024.0")
    public static double pow(double base, double exponent) {
        return StrictMath.pow(base, exponent);
    }

    @ScalarFunction(name = "hypot")
    @Documentation(summary = "The distance of a point from the origin.", example = "hypot(3, 4)", result = "5.0")
    public static double hypot(double x, double y) {
        return Math.hypot(x, y);
    }

    @ScalarFunction(name = "e")
    @Documentation(summary = "The base of natural logarithms.", example = "e()", result = "2.718281828459045")
    public static double euler() {
        return Math.E;
    }

    @ScalarFunction(name = "exp")
    @Documentation(summary = "e to the power of `exponent`.", example = "exp(0)", result = "1.0")
    public static double exp(double exponent) {
        return StrictMath.exp(exponent);
    }

    @ScalarFunction(name = "expm1")
    @Documentation(summary = "`exp(exponent) - 1`, exact near zero.", example = "expm1(1e-20)", result = "1.0E-20")
    public static double expm1(double exponent) {
        return StrictMath.expm1(exponent);
    }

    @ScalarFunction(name = "ln")
    @ScalarFunction(name = "log")
    @Documentation(
            summary = "The natural logarithm, or NULL unless `value` is positive.",
            example = "ln(1)",
            result = "0.0")
    public static @Nullable Double ln(double value) {
        return value <= 0 ? null : StrictMath.log(value);
    }

    @ScalarFunction(name = "log")
    @Documentation(summary = "As `ln`, or to another base.", example = "log(2, 8)", result = "3.0")
    public static @Nullable Double log(double base, double value) {
        return base <= 0 || value <= 0 ? null : StrictMath.log(value) / StrictMath.log(base);
    }

    @ScalarFunction(name = "log2")
    @Documentation(summary = "As `ln`, to base 2.", example = "log2(8)", result = "3.0")
    public static @Nullable Double log2(double value) {
        return log(2, value);
    }

    @ScalarFunction(name = "log10")
    @Documentation(summary = "As `ln`, to base 10.", example = "log10(1000)", result = "3.0")
    public static @Nullable Double log10(double value) {
        return value <= 0 ? null : StrictMath.log10(value);
    }

    @ScalarFunction(name = "log1p")
    @Documentation(summary = "`ln(1 + value)`, exact near zero.", example = "log1p(1e-20)", result = "1.0E-20")
    public static @Nullable Double log1p(double value) {
        return value <= -1 ? null : StrictMath.log1p(value);
    }

    @ScalarFunction(name = "factorial")
    @Documentation(
            summary = "The product of 1 to `count`, or NULL outside 0 to 20.",
            example = "factorial(5)",
            result = "120")
    public static @Nullable Long factorial(int count) {
        if (count < 0 || count > 20) {
            return null;
        }
        long product = 1;
        for (int factor = 2; factor <= count; factor++) {
            product *= factor;
        }
        return product;
    }

    @ScalarFunction(name = "isnan")
    @Documentation(summary = "Whether `value` is NaN. False for NULL.", example = "isnan(sqrt(-1))", result = "true")
    public static boolean isNan(@Nullable Double value) {
        return value != null && value.isNaN();
    }

    @ScalarFunction(
            name = "nanvl",
            signature = {"(only FLOAT, only FLOAT) -> FLOAT", "(DOUBLE, DOUBLE) -> DOUBLE"},
            rule = FloatsStayFloats.class)
    @Documentation(summary = "`value`, or `fallback` if it is NaN.", example = "nanvl(sqrt(-1), 0)", result = "0.0")
    public static @Nullable Double nanvl(double value, @Nullable Double fallback) {
        return Double.isNaN(value) ? fallback : (Double) value;
    }

    /** The result is a FLOAT only if both arguments are. */
    public static final class FloatsStayFloats implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            boolean floats = call.writtenType(0) == SimpleType.FLOAT && call.writtenType(1) == SimpleType.FLOAT;
            return floats == (call.resultType() == SimpleType.FLOAT) ? call : null;
        }
    }

    @ScalarFunction(name = "width_bucket")
    @Documentation(
            summary = "Which of `count` equal buckets between two bounds holds `value`: from 1, with 0 and `count "
                    + "+ 1`"
                    + "for values outside.",
            example = "width_bucket(35, 0, 100, 10)",
            result = "4")
    public static @Nullable Long widthBucket(double value, double start, double end, long count) {
        boolean hasBuckets = count > 0 && count < Long.MAX_VALUE && start != end;
        if (!hasBuckets || Double.isNaN(value) || !Double.isFinite(start) || !Double.isFinite(end)) {
            return null;
        }
        if (start < end ? value < start : value > start) {
            return 0L;
        }
        if (start < end ? value >= end : value <= end) {
            return count + 1;
        }
        return (long) ((double) count * (value - start) / (end - start)) + 1;
    }

    @ScalarFunction(
            name = "width_bucket",
            signature = {
                "(YEAR_MONTH, YEAR_MONTH, YEAR_MONTH, BIGINT) -> BIGINT",
                "(DAY_TIME, DAY_TIME, DAY_TIME, BIGINT) -> BIGINT"
            })
    public static @Nullable Long intervalBucket(Object value, Object start, Object end, long count) {
        return widthBucket(
                ((Number) value).doubleValue(), ((Number) start).doubleValue(), ((Number) end).doubleValue(), count);
    }
}
