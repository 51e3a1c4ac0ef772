package io.skep.engine.function.arithmetic;

import static io.skep.engine.function.Mode.LEGACY;
import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;

/** Integer operators that wrap around, and the remainders, which cannot overflow. */
public final class WrappingArithmetic {
    private WrappingArithmetic() {}

    @ScalarFunction(
            name = "+",
            mode = LEGACY,
            rule = Operands.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    public static int add(@Prepared IntegerRange range, int left, int right) {
        return (int) range.wrap((long) left + right);
    }

    @ScalarFunction(name = "+", mode = LEGACY, rule = Operands.class)
    public static long add(long left, long right) {
        return left + right;
    }

    @ScalarFunction(
            name = "-",
            mode = LEGACY,
            rule = Operands.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    public static int subtract(@Prepared IntegerRange range, int left, int right) {
        return (int) range.wrap((long) left - right);
    }

    @ScalarFunction(name = "-", mode = LEGACY, rule = Operands.class)
    public static long subtract(long left, long right) {
        return left - right;
    }

    @ScalarFunction(
            name = "*",
            mode = LEGACY,
            rule = Operands.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    public static int multiply(@Prepared IntegerRange range, int left, int right) {
        return (int) range.wrap((long) left * right);
    }

    @ScalarFunction(name = "*", mode = LEGACY, rule = Operands.class)
    public static long multiply(long left, long right) {
        return left * right;
    }

    @ScalarFunction(name = "div", mode = LEGACY, rule = Operands.OfWholeQuotient.class, onError = NULL_UNLESS_ANSI)
    public static long div(long left, long right) {
        if (right == 0) {
            throw Errors.divideByZero();
        }
        return left / right;
    }

    @ScalarFunction(
            name = "negative",
            mode = LEGACY,
            signature = {Operands.TINYINT, Operands.SMALLINT, Operands.INT})
    public static int negative(@Prepared IntegerRange range, int value) {
        return (int) range.wrap(-(long) value);
    }

    @ScalarFunction(name = "negative", mode = LEGACY, signature = Operands.BIGINT)
    public static long negative(long value) {
        return -value;
    }

    @ScalarFunction(
            name = "abs",
            mode = LEGACY,
            signature = {Operands.TINYINT, Operands.SMALLINT, Operands.INT})
    public static int abs(@Prepared IntegerRange range, int value) {
        return (int) range.wrap(Math.abs((long) value));
    }

    @ScalarFunction(name = "abs", mode = LEGACY, signature = Operands.BIGINT)
    public static long abs(long value) {
        return Math.abs(value);
    }

    @ScalarFunction(
            name = {"%", "mod"},
            tryName = "try_mod",
            rule = Operands.OfRemainder.class,
            onError = NULL_UNLESS_ANSI,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(summary = "The remainder, with the sign of `left`.", example = "-7 % 3", result = "-1")
    public static int remainder(int left, int right) {
        if (right == 0) {
            throw Errors.remainderByZero();
        }
        return left % right;
    }

    @ScalarFunction(
            name = {"%", "mod"},
            tryName = "try_mod",
            rule = Operands.OfRemainder.class,
            onError = NULL_UNLESS_ANSI)
    public static long remainder(long left, long right) {
        if (right == 0) {
            throw Errors.remainderByZero();
        }
        return left % right;
    }

    @ScalarFunction(
            name = "pmod",
            rule = Operands.OfRemainder.class,
            onError = NULL_UNLESS_ANSI,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(
            summary = "The remainder, which is not negative if `right` is positive.",
            example = "pmod(-7, 3)",
            result = "2")
    public static int pmod(int left, int right) {
        int remainder = remainder(left, right);
        return remainder < 0 ? (remainder + right) % right : remainder;
    }

    @ScalarFunction(name = "pmod", rule = Operands.OfRemainder.class, onError = NULL_UNLESS_ANSI)
    public static long pmod(long left, long right) {
        long remainder = remainder(left, right);
        return remainder < 0 ? (remainder + right) % right : remainder;
    }
}
