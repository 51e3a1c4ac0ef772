package io.skep.engine.function.arithmetic;

import static io.skep.engine.function.Mode.ANSI;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.SimpleType;

/** Integer operators that fail on overflow. */
public final class CheckedArithmetic {
    private CheckedArithmetic() {}

    @ScalarFunction(
            name = "+",
            tryName = "try_add",
            mode = ANSI,
            rule = Operands.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(
            summary = "The sum of two numbers or intervals, or a date or timestamp moved forward.",
            example = "40 + 2",
            result = "42")
    public static int add(@Prepared IntegerRange range, int left, int right) {
        return range.check((long) left + right, "+");
    }

    @ScalarFunction(name = "+", tryName = "try_add", mode = ANSI, rule = Operands.class)
    public static long add(long left, long right) {
        long sum = left + right;
        if (((left ^ sum) & (right ^ sum)) < 0) {
            throw Errors.overflow("+", SimpleType.BIGINT);
        }
        return sum;
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            mode = ANSI,
            rule = Operands.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(
            summary = "The difference of two values, or a date or timestamp moved back.",
            example = "40 - 2",
            result = "38")
    public static int subtract(@Prepared IntegerRange range, int left, int right) {
        return range.check((long) left - right, "-");
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", mode = ANSI, rule = Operands.class)
    public static long subtract(long left, long right) {
        long difference = left - right;
        if (((left ^ right) & (left ^ difference)) < 0) {
            throw Errors.overflow("-", SimpleType.BIGINT);
        }
        return difference;
    }

    @ScalarFunction(
            name = "*",
            tryName = "try_multiply",
            mode = ANSI,
            rule = Operands.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(
            summary = "The product of two numbers, or of an interval and a number.",
            example = "6 * 7",
            result = "42")
    public static int multiply(@Prepared IntegerRange range, int left, int right) {
        return range.check((long) left * right, "*");
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", mode = ANSI, rule = Operands.class)
    public static long multiply(long left, long right) {
        long product = left * right;
        if (Math.multiplyHigh(left, right) != product >> 63) {
            throw Errors.overflow("*", SimpleType.BIGINT);
        }
        return product;
    }

    @ScalarFunction(name = "div", mode = ANSI, rule = Operands.OfWholeQuotient.class)
    @Documentation(summary = "The quotient without its fraction.", example = "-7 div 2", result = "-3")
    public static long div(long left, long right) {
        if (left == Long.MIN_VALUE && right == -1) {
            throw Errors.overflow("div", SimpleType.BIGINT);
        }
        return WrappingArithmetic.div(left, right);
    }

    @ScalarFunction(
            name = "negative",
            mode = ANSI,
            signature = {Operands.TINYINT, Operands.SMALLINT, Operands.INT})
    @Documentation(summary = "`value` with the other sign, as `-value`.", example = "negative(7)", result = "-7")
    public static int negative(@Prepared IntegerRange range, int value) {
        return range.check(-(long) value, "negative");
    }

    @ScalarFunction(name = "negative", mode = ANSI, signature = Operands.BIGINT)
    public static long negative(long value) {
        if (value == Long.MIN_VALUE) {
            throw Errors.overflow("negative", SimpleType.BIGINT);
        }
        return -value;
    }

    @ScalarFunction(
            name = "abs",
            mode = ANSI,
            signature = {Operands.TINYINT, Operands.SMALLINT, Operands.INT})
    @Documentation(summary = "How far `value` lies from zero.", example = "abs(-7)", result = "7")
    public static int abs(@Prepared IntegerRange range, int value) {
        return range.check(Math.abs((long) value), "abs");
    }

    @ScalarFunction(name = "abs", mode = ANSI, signature = Operands.BIGINT)
    public static long abs(long value) {
        if (value == Long.MIN_VALUE) {
            throw Errors.overflow("abs", SimpleType.BIGINT);
        }
        return Math.abs(value);
    }
}
