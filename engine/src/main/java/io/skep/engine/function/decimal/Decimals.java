package io.skep.engine.function.decimal;

import io.skep.engine.function.Errors;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Small pieces that all decimal code needs. */
public final class Decimals {
    private static final long[] POWERS = new long[DecimalType.MAX_LONG_PRECISION + 1];

    static {
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = POWERS[i - 1] * 10;
        }
    }

    private Decimals() {}

    /** Takes 0 to 18. */
    public static long powerOfTen(int exponent) {
        return POWERS[exponent];
    }

    /** The quotient, with a half rounded away from zero. The divisor is positive. */
    public static long divideRounded(long dividend, long divisor) {
        long quotient = dividend / divisor;
        long remainder = Math.abs(dividend - quotient * divisor);
        return remainder >= divisor - remainder ? quotient + Long.signum(dividend) : quotient;
    }

    /** The carry out of the unsigned sum of two words. */
    public static long carry(long left, long right) {
        return ((left & right) | ((left | right) & ~(left + right))) >>> 63;
    }

    /** The borrow out of the unsigned difference of two words. */
    public static long borrow(long left, long right) {
        return ((~left & right) | (~(left ^ right) & (left - right))) >>> 63;
    }

    public static BigDecimal toBigDecimal(long high, long low, int scale) {
        return high == low >> 63
                ? BigDecimal.valueOf(low, scale)
                : new BigDecimal(new Int128(high, low).toBigInteger(), scale);
    }

    public static BigDecimal toBigDecimal(Int128 unscaled, DataType type) {
        return toBigDecimal(unscaled.high(), unscaled.low(), scaleOf(type));
    }

    public static int scaleOf(DataType decimal) {
        return ((DecimalType) decimal).scale();
    }

    /** Rounds a number to a type's scale, and fails if it then has too many digits. */
    public static Int128 fit(BigDecimal number, DecimalType type) {
        // The exponent is looked at first, since scaling 1e999999999 or its inverse would take forever.
        long magnitude = (long) number.precision() - number.scale();
        if (number.signum() == 0 || magnitude < -type.scale()) {
            return Int128.of(0);
        }
        if (magnitude <= type.precision() - type.scale()) {
            BigDecimal rounded = number.setScale(type.scale(), RoundingMode.HALF_UP);
            if (rounded.precision() <= type.precision()) {
                return Int128.of(rounded.unscaledValue());
            }
        }
        throw Errors.outOfRange(number, type);
    }
}
