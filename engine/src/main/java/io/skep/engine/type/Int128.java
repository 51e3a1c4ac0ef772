package io.skep.engine.type;

import java.io.Serializable;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A signed 128-bit integer.
 *
 * <p>Generated code keeps the two words in locals and wraps them only to call a function. HotSpot removes the object
 * when that function is small and allocates its result in one place.
 */
public record Int128(long high, long low) implements Comparable<Int128>, Serializable {
    public static Int128 of(long value) {
        return new Int128(value >> 63, value);
    }

    /** Takes a value of at most 127 bits and a sign. */
    public static Int128 of(BigInteger value) {
        return new Int128(value.shiftRight(Long.SIZE).longValueExact(), value.longValue());
    }

    public static int compare(long leftHigh, long leftLow, long rightHigh, long rightLow) {
        return leftHigh != rightHigh ? Long.compare(leftHigh, rightHigh) : Long.compareUnsigned(leftLow, rightLow);
    }

    public boolean fitsInLong() {
        return high == low >> 63;
    }

    public BigInteger toBigInteger() {
        if (fitsInLong()) {
            return BigInteger.valueOf(low);
        }
        return new BigInteger(ByteBuffer.allocate(16).putLong(high).putLong(low).array());
    }

    @Override
    public int compareTo(Int128 other) {
        return compare(high, low, other.high, other.low);
    }
}
