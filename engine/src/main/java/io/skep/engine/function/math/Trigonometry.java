package io.skep.engine.function.math;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.ScalarFunction;

/** Circular and hyperbolic functions. Angles are in radians. */
public final class Trigonometry {
    /** From here on, adding one to a square changes nothing, and squaring may overflow. */
    private static final double LARGE = 0x1p28;

    private Trigonometry() {}

    @ScalarFunction(name = "pi")
    @Documentation(summary = "The number π.", example = "pi()", result = "3.141592653589793")
    public static double pi() {
        return Math.PI;
    }

    @ScalarFunction(name = "degrees")
    @Documentation(summary = "Radians as degrees.", example = "degrees(pi())", result = "180.0")
    public static double degrees(double radians) {
        return Math.toDegrees(radians);
    }

    @ScalarFunction(name = "radians")
    @Documentation(summary = "Degrees as radians.", example = "radians(180)", result = "3.141592653589793")
    public static double radians(double degrees) {
        return Math.toRadians(degrees);
    }

    @ScalarFunction(name = "sin")
    @Documentation(summary = "The sine.", example = "sin(pi() / 2)", result = "1.0")
    public static double sin(double radians) {
        return Math.sin(radians);
    }

    @ScalarFunction(name = "cos")
    @Documentation(summary = "The cosine.", example = "cos(pi())", result = "-1.0")
    public static double cos(double radians) {
        return Math.cos(radians);
    }

    @ScalarFunction(name = "tan")
    @Documentation(summary = "The tangent.", example = "round(tan(1), 4)", result = "1.5574")
    public static double tan(double radians) {
        return Math.tan(radians);
    }

    @ScalarFunction(name = "cot")
    @Documentation(summary = "The cotangent.", example = "round(cot(1), 4)", result = "0.6421")
    public static double cot(double radians) {
        return 1 / Math.tan(radians);
    }

    @ScalarFunction(name = "sec")
    @Documentation(summary = "The secant.", example = "round(sec(1), 4)", result = "1.8508")
    public static double sec(double radians) {
        return 1 / Math.cos(radians);
    }

    @ScalarFunction(name = "csc")
    @Documentation(summary = "The cosecant.", example = "round(csc(1), 4)", result = "1.1884")
    public static double csc(double radians) {
        return 1 / Math.sin(radians);
    }

    @ScalarFunction(name = "asin")
    @Documentation(summary = "The angle with this sine.", example = "degrees(asin(1))", result = "90.0")
    public static double asin(double value) {
        return Math.asin(value);
    }

    @ScalarFunction(name = "acos")
    @Documentation(summary = "The angle with this cosine.", example = "degrees(acos(-1))", result = "180.0")
    public static double acos(double value) {
        return Math.acos(value);
    }

    @ScalarFunction(name = "atan")
    @Documentation(summary = "The angle with this tangent.", example = "degrees(atan(1))", result = "45.0")
    public static double atan(double value) {
        return Math.atan(value);
    }

    @ScalarFunction(name = "atan2")
    @Documentation(
            summary = "The angle from the x axis to a point.",
            example = "degrees(atan2(1, -1))",
            result = "135.0")
    public static double atan2(double y, double x) {
        // Adding zero turns a negative zero into a positive one.
        return Math.atan2(y + 0.0, x + 0.0);
    }

    @ScalarFunction(name = "sinh")
    @Documentation(summary = "The hyperbolic sine.", example = "round(sinh(1), 4)", result = "1.1752")
    public static double sinh(double value) {
        return Math.sinh(value);
    }

    @ScalarFunction(name = "cosh")
    @Documentation(summary = "The hyperbolic cosine.", example = "round(cosh(1), 4)", result = "1.5431")
    public static double cosh(double value) {
        return Math.cosh(value);
    }

    @ScalarFunction(name = "tanh")
    @Documentation(summary = "The hyperbolic tangent.", example = "round(tanh(1), 4)", result = "0.7616")
    public static double tanh(double value) {
        return Math.tanh(value);
    }

    @ScalarFunction(name = "asinh")
    @Documentation(summary = "The inverse of `sinh`.", example = "round(asinh(-1), 4)", result = "-0.8814")
    public static double asinh(double value) {
        double size = Math.abs(value);
        double result = size > LARGE
                ? StrictMath.log(size) + StrictMath.log(2)
                : StrictMath.log1p(size + size * size / (1 + Math.sqrt(size * size + 1)));
        return Math.copySign(result, value);
    }

    @ScalarFunction(name = "acosh")
    @Documentation(summary = "The inverse of `cosh`.", example = "round(acosh(2), 4)", result = "1.317")
    public static double acosh(double value) {
        if (value > LARGE) {
            return StrictMath.log(value) + StrictMath.log(2);
        }
        return value < 1 ? Double.NaN : StrictMath.log(value + Math.sqrt(value * value - 1));
    }

    @ScalarFunction(name = "atanh")
    @Documentation(summary = "The inverse of `tanh`.", example = "round(atanh(0.5), 4)", result = "0.5493")
    public static double atanh(double value) {
        return 0.5 * (StrictMath.log1p(value) - StrictMath.log1p(-value));
    }
}
