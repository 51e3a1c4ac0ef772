package io.skep.engine.function.decimal;

import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import java.math.BigInteger;

/** A signed 128-bit integer that changes in place, so that a chain of steps allocates nothing. */
public final class WideRegister {
    private static final int STEP = DecimalType.MAX_LONG_PRECISION;
    private static final long HALF_WORD = 0xFFFF_FFFFL;
    private static final Int128[] LIMITS = new Int128[DecimalType.MAX_PRECISION + 1];

    static {
        for (int i = 0; i < LIMITS.length; i++) {
            LIMITS[i] = Int128.of(BigInteger.TEN.pow(i));
        }
    }

    private long high;
    private long low;

    public long high() {
        return high;
    }

    public long low() {
        return low;
    }

    public Int128 value() {
        return new Int128(high, low);
    }

    public void set(long newHigh, long newLow) {
        high = newHigh;
        low = newLow;
    }

    public void set(Int128 value) {
        set(value.high(), value.low());
    }

    public void negate() {
        set(~high + (low == 0 ? 1 : 0), -low);
    }

    /** Whether the value has at most so many digits. */
    public boolean fits(int precision) {
        Int128 limit = LIMITS[precision];
        // The complement of a negative number is one less than its magnitude, and cannot overflow.
        return high >= 0
                ? Int128.compare(high, low, limit.high(), limit.low()) < 0
                : Int128.compare(~high, ~low, limit.high() - (limit.low() == 0 ? 1 : 0), limit.low() - 1) < 0;
    }

    /** False if the sum overflows. */
    public boolean add(long otherHigh, long otherLow) {
        long before = high;
        set(high + otherHigh + Decimals.carry(low, otherLow), low + otherLow);
        return ((before ^ high) & (otherHigh ^ high)) >= 0;
    }

    /** False if the product overflows. */
    public boolean multiply(long factor) {
        if (high == low >> 63) {
            set(Math.multiplyHigh(low, factor), low * factor);
            return true;
        }
        boolean negative = (high ^ factor) < 0;
        if (high < 0) {
            negate();
        }
        long size = Math.abs(factor);
        long upper = high * size;
        long carried = Math.unsignedMultiplyHigh(low, size);
        boolean overflows = Math.unsignedMultiplyHigh(high, size) != 0 || (upper | carried | (upper + carried)) < 0;
        set(upper + carried, low * size);
        if (negative) {
            negate();
        }
        return !overflows;
    }

    /** Multiplies by a power of ten. A negative power rounds a half away from zero. False on overflow. */
    public boolean shift(int digits) {
        int remaining = digits;
        for (; remaining > 0; remaining -= Math.min(remaining, STEP)) {
            if (!multiply(Decimals.powerOfTen(Math.min(remaining, STEP)))) {
                return false;
            }
        }
        // Only the first digit that is dropped decides the rounding, so those after it are just cut.
        for (; remaining < 0; remaining += Math.min(-remaining, STEP)) {
            divide(Decimals.powerOfTen(Math.min(-remaining, STEP)), -remaining <= STEP);
        }
        return true;
    }

    /** Divides by a positive number, and either rounds a half away from zero or cuts. */
    public void divide(long divisor, boolean rounds) {
        if (high == low >> 63) {
            low = rounds ? Decimals.divideRounded(low, divisor) : low / divisor;
            high = low >> 63;
            return;
        }
        boolean negative = high < 0;
        if (negative) {
            negate();
        }
        long quotient = divideWords(Long.remainderUnsigned(high, divisor), low, divisor);
        long remainder = low - quotient * divisor;
        set(Long.divideUnsigned(high, divisor), quotient);
        if (rounds && remainder >= divisor - remainder) {
            set(high + (low == -1 ? 1 : 0), low + 1);
        }
        if (negative) {
            negate();
        }
    }

    /** Long division in base 2^32, as in Knuth's algorithm D. {@code upper} is less than the divisor. */
    private static long divideWords(long upper, long lower, long divisor) {
        int shift = Long.numberOfLeadingZeros(divisor);
        long normal = divisor << shift;
        long top = (upper << shift) | (lower >>> (Long.SIZE - shift));
        long rest = lower << shift;
        long first = quotientDigit(top, rest >>> 32, normal);
        long second = quotientDigit(((top << 32) | (rest >>> 32)) - first * normal, rest & HALF_WORD, normal);
        return (first << 32) | second;
    }

    private static long quotientDigit(long top, long nextDigit, long divisor) {
        long leading = divisor >>> 32;
        long guess = Long.divideUnsigned(top, leading);
        long remainder = top - guess * leading;
        while (remainder <= HALF_WORD
                && (guess > HALF_WORD
                        || Long.compareUnsigned(guess * (divisor & HALF_WORD), (remainder << 32) | nextDigit) > 0)) {
            guess--;
            remainder += leading;
        }
        return guess;
    }
}
