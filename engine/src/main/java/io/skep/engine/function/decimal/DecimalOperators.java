package io.skep.engine.function.decimal;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.Int128;

/**
 * The operators on decimals. Where the types prove that nothing overflows, an overload does no checks. Each method
 * allocates its result in one place, so that HotSpot keeps it in registers.
 */
public final class DecimalOperators {
    private static final String BINARY = "(DECIMAL, DECIMAL) -> DECIMAL";
    private static final String UNARY = "(only DECIMAL) -> DECIMAL";

    private DecimalOperators() {}

    @ScalarFunction(name = "+", tryName = "try_add", signature = BINARY, rule = DecimalTypes.ExactSum.class)
    public static long add(long left, long right) {
        return left + right;
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = BINARY, rule = DecimalTypes.ExactSum.class)
    public static Int128 add(Int128 left, Int128 right) {
        return new Int128(
                left.high() + right.high() + Decimals.carry(left.low(), right.low()), left.low() + right.low());
    }

    @ScalarFunction(
            name = "+",
            tryName = "try_add",
            signature = BINARY,
            rule = DecimalTypes.Sum.class,
            onError = NULL_UNLESS_ANSI)
    public static Int128 addChecked(@Prepared DecimalOperation operation, Int128 left, Int128 right) {
        operation.add(left.high(), left.low(), right.high(), right.low());
        return operation.result().value();
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = BINARY, rule = DecimalTypes.ExactSum.class)
    public static long subtract(long left, long right) {
        return left - right;
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = BINARY, rule = DecimalTypes.ExactSum.class)
    public static Int128 subtract(Int128 left, Int128 right) {
        return new Int128(
                left.high() - right.high() - Decimals.borrow(left.low(), right.low()), left.low() - right.low());
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            signature = BINARY,
            rule = DecimalTypes.Sum.class,
            onError = NULL_UNLESS_ANSI)
    public static Int128 subtractChecked(@Prepared DecimalOperation operation, Int128 left, Int128 right) {
        return addChecked(operation, left, negative(right));
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", signature = BINARY, rule = DecimalTypes.Product.class)
    public static long multiply(long left, long right) {
        return left * right;
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", signature = BINARY, rule = DecimalTypes.Product.class)
    public static Int128 multiplyWidening(long left, long right) {
        return new Int128(Math.multiplyHigh(left, right), left * right);
    }

    @ScalarFunction(
            name = "*",
            tryName = "try_multiply",
            signature = BINARY,
            rule = DecimalTypes.Product.class,
            onError = NULL_UNLESS_ANSI)
    @Documentation(example = "1.25 * 0.4", result = "0.500")
    public static Int128 multiplyChecked(@Prepared DecimalOperation operation, Int128 left, Int128 right) {
        long high;
        long low;
        if (left.fitsInLong() && right.fitsInLong() && operation.holdsAnyProductOfLongs()) {
            high = Math.multiplyHigh(left.low(), right.low());
            low = left.low() * right.low();
        } else {
            operation.multiply(left.high(), left.low(), right.high(), right.low());
            high = operation.result().high();
            low = operation.result().low();
        }
        return new Int128(high, low);
    }

    @ScalarFunction(
            name = "/",
            tryName = "try_divide",
            signature = BINARY,
            rule = DecimalTypes.Quotient.class,
            onError = NULL_UNLESS_ANSI)
    @Documentation(example = "2.0 / 3", result = "0.666667")
    public static Int128 divide(@Prepared DecimalOperation operation, Int128 left, Int128 right) {
        operation.divide(left.high(), left.low(), right.high(), right.low());
        return operation.result().value();
    }

    @ScalarFunction(
            name = {"%", "mod"},
            tryName = "try_mod",
            signature = BINARY,
            rule = DecimalTypes.Remainder.class,
            onError = NULL_UNLESS_ANSI)
    public static Int128 remainder(@Prepared DecimalOperation operation, Int128 left, Int128 right) {
        operation.remainder(left.high(), left.low(), right.high(), right.low(), false);
        return operation.result().value();
    }

    @ScalarFunction(name = "pmod", signature = BINARY, rule = DecimalTypes.Remainder.class, onError = NULL_UNLESS_ANSI)
    public static Int128 pmod(@Prepared DecimalOperation operation, Int128 left, Int128 right) {
        operation.remainder(left.high(), left.low(), right.high(), right.low(), true);
        return operation.result().value();
    }

    @ScalarFunction(
            name = "div",
            signature = "(DECIMAL, DECIMAL) -> BIGINT",
            rule = DecimalTypes.WholeQuotient.class,
            onError = NULL_UNLESS_ANSI)
    public static long div(@Prepared DecimalOperation operation, Int128 left, Int128 right) {
        return operation.wholeQuotient(left, right).longValue();
    }

    @ScalarFunction(name = "negative", signature = UNARY)
    public static long negative(long value) {
        return -value;
    }

    @ScalarFunction(name = "negative", signature = UNARY)
    public static Int128 negative(Int128 value) {
        return new Int128(~value.high() + (value.low() == 0 ? 1 : 0), -value.low());
    }

    @ScalarFunction(name = "abs", signature = UNARY)
    public static long abs(long value) {
        return Math.abs(value);
    }

    @ScalarFunction(name = "abs", signature = UNARY)
    public static Int128 abs(Int128 value) {
        long sign = value.high() >> 63;
        return new Int128((value.high() ^ sign) + (value.low() == 0 ? -sign : 0), (value.low() ^ sign) - sign);
    }
}
