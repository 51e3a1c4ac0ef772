package io.skep.engine.function.arithmetic;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.ScalarFunction;

/** The operators on DOUBLE and FLOAT. A FLOAT is held in a double, so each result is rounded back to single width. */
public final class FloatingArithmetic {
    private static final String FLOATS = "(FLOAT, FLOAT) -> FLOAT";
    private static final String DOUBLES = "(DOUBLE, DOUBLE) -> DOUBLE";

    private FloatingArithmetic() {}

    @ScalarFunction(name = "+", tryName = "try_add", rule = Operands.class)
    public static double add(double left, double right) {
        return left + right;
    }

    @ScalarFunction(name = "+", tryName = "try_add", rule = Operands.class, signature = FLOATS)
    public static double addFloats(double left, double right) {
        return (float) left + (float) right;
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", rule = Operands.class)
    public static double subtract(double left, double right) {
        return left - right;
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", rule = Operands.class, signature = FLOATS)
    public static double subtractFloats(double left, double right) {
        return (float) left - (float) right;
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", rule = Operands.class)
    public static double multiply(double left, double right) {
        return left * right;
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", rule = Operands.class, signature = FLOATS)
    public static double multiplyFloats(double left, double right) {
        return (float) left * (float) right;
    }

    @ScalarFunction(name = "/", tryName = "try_divide", rule = Operands.OfQuotient.class, onError = NULL_UNLESS_ANSI)
    @Documentation(summary = "The quotient. Integers are divided as DOUBLE.", example = "7 / 2", result = "3.5")
    public static double divide(double left, double right) {
        if (right == 0) {
            throw Errors.divideByZero();
        }
        return left / right;
    }

    @ScalarFunction(
            name = {"%", "mod"},
            tryName = "try_mod",
            rule = Operands.OfRemainder.class,
            onError = NULL_UNLESS_ANSI,
            signature = {FLOATS, DOUBLES})
    public static double remainder(double left, double right) {
        if (right == 0) {
            throw Errors.remainderByZero();
        }
        return left % right;
    }

    @ScalarFunction(name = "pmod", rule = Operands.OfRemainder.class, onError = NULL_UNLESS_ANSI)
    public static double pmod(double left, double right) {
        double remainder = remainder(left, right);
        return remainder < 0 ? (remainder + right) % right : remainder;
    }

    @ScalarFunction(name = "pmod", rule = Operands.OfRemainder.class, onError = NULL_UNLESS_ANSI, signature = FLOATS)
    public static double pmodFloats(double left, double right) {
        float remainder = (float) remainder(left, right);
        return remainder < 0 ? (remainder + (float) right) % (float) right : remainder;
    }

    @ScalarFunction(
            name = "negative",
            signature = {"(only FLOAT) -> FLOAT", "(DOUBLE) -> DOUBLE"})
    public static double negative(double value) {
        return -value;
    }

    @ScalarFunction(
            name = "abs",
            signature = {"(only FLOAT) -> FLOAT", "(DOUBLE) -> DOUBLE"})
    public static double abs(double value) {
        return Math.abs(value);
    }

    @ScalarFunction(
            name = "positive",
            signature = {
                "(NUMERIC) -> NUMERIC",
                "(YEAR_MONTH) -> YEAR_MONTH",
                "(DAY_TIME) -> DAY_TIME",
                "(INTERVAL) -> INTERVAL"
            })
    @Documentation(summary = "`value` itself, as `+value`.", example = "positive(-7)", result = "-7")
    public static Object positive(Object value) {
        return value;
    }
}
