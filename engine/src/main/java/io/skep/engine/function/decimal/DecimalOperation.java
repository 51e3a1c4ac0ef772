package io.skep.engine.function.decimal;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Errors;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * The general case of an operator on two decimals. Operands come as words and the result is left in {@link #result()},
 * so that no {@code Int128} escapes from the small methods of {@link DecimalOperators}.
 */
public final class DecimalOperation {
    private final WideRegister result = new WideRegister();
    private final WideRegister other = new WideRegister();
    private final int leftScale;
    private final int rightScale;
    private final DecimalType type;
    private final boolean holdsAnyProductOfLongs;

    public DecimalOperation(CallSite site) {
        leftScale = Decimals.scaleOf(site.argumentType(0));
        rightScale = Decimals.scaleOf(site.argumentType(1));
        type = Coercion.decimalFor(site.resultType());
        holdsAnyProductOfLongs = type.scale() == leftScale + rightScale;
    }

    WideRegister result() {
        return result;
    }

    /** Whether such a product needs no rounding. It is below 2^126, so it has at most 38 digits. */
    boolean holdsAnyProductOfLongs() {
        return holdsAnyProductOfLongs;
    }

    void add(long leftHigh, long leftLow, long rightHigh, long rightLow) {
        int scale = Math.max(leftScale, rightScale);
        boolean done =
                align(leftHigh, leftLow, rightHigh, rightLow) && result.add(other.high(), other.low()) && finish(scale);
        if (!done) {
            finish(left(leftHigh, leftLow).add(right(rightHigh, rightLow)));
        }
    }

    void multiply(long leftHigh, long leftLow, long rightHigh, long rightLow) {
        boolean done;
        if (rightHigh == rightLow >> 63) {
            result.set(leftHigh, leftLow);
            done = result.multiply(rightLow);
        } else {
            result.set(rightHigh, rightLow);
            done = leftHigh == leftLow >> 63 && result.multiply(leftLow);
        }
        if (!done || !finish(leftScale + rightScale)) {
            finish(left(leftHigh, leftLow).multiply(right(rightHigh, rightLow)));
        }
    }

    void divide(long leftHigh, long leftLow, long rightHigh, long rightLow) {
        if ((rightHigh | rightLow) == 0) {
            throw Errors.divideByZero();
        }
        int shift = type.scale() - leftScale + rightScale;
        result.set(leftHigh, leftLow);
        if (rightHigh == rightLow >> 63 && rightLow != Long.MIN_VALUE && shift >= 0 && result.shift(shift)) {
            result.divide(Math.abs(rightLow), true);
            if (rightLow < 0) {
                result.negate();
            }
            if (result.fits(type.precision())) {
                return;
            }
        }
        finish(left(leftHigh, leftLow).divide(right(rightHigh, rightLow), type.scale(), RoundingMode.HALF_UP));
    }

    /** With {@code positive}, a negative remainder has the divisor added to it, as {@code pmod} does. */
    void remainder(long leftHigh, long leftLow, long rightHigh, long rightLow, boolean positive) {
        if ((rightHigh | rightLow) == 0) {
            throw Errors.remainderByZero();
        }
        int most = DecimalType.MAX_LONG_PRECISION;
        if (align(leftHigh, leftLow, rightHigh, rightLow) && result.fits(most) && other.fits(most)) {
            long remainder = result.low() % other.low();
            remainder = positive && remainder < 0 ? (remainder + other.low()) % other.low() : remainder;
            result.set(remainder >> 63, remainder);
            if (result.fits(type.precision())) {
                return;
            }
        }
        BigDecimal divisor = right(rightHigh, rightLow);
        BigDecimal remainder = left(leftHigh, leftLow).remainder(divisor);
        finish(positive && remainder.signum() < 0 ? remainder.add(divisor).remainder(divisor) : remainder);
    }

    BigInteger wholeQuotient(Int128 left, Int128 right) {
        if ((right.high() | right.low()) == 0) {
            throw Errors.divideByZero();
        }
        return left(left.high(), left.low())
                .divide(right(right.high(), right.low()), 0, RoundingMode.DOWN)
                .unscaledValue();
    }

    private boolean align(long leftHigh, long leftLow, long rightHigh, long rightLow) {
        result.set(leftHigh, leftLow);
        other.set(rightHigh, rightLow);
        return leftScale < rightScale ? result.shift(rightScale - leftScale) : other.shift(leftScale - rightScale);
    }

    private boolean finish(int scale) {
        return result.shift(type.scale() - scale) && result.fits(type.precision());
    }

    private void finish(BigDecimal exact) {
        result.set(Decimals.fit(exact, type));
    }

    private BigDecimal left(long high, long low) {
        return Decimals.toBigDecimal(high, low, leftScale);
    }

    private BigDecimal right(long high, long low) {
        return Decimals.toBigDecimal(high, low, rightScale);
    }
}
