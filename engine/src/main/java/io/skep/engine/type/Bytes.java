package io.skep.engine.type;

import java.io.Serial;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One string or binary value: a read-only window on an array, ordered by unsigned bytes.
 *
 * <p>A value read from a vector shares that vector's buffer, which its producer may reuse for the next batch. Call
 * {@link #copy()} to keep one longer.
 */
public final class Bytes implements Comparable<Bytes>, Serializable {
    public static final Bytes EMPTY = of(new byte[0]);

    @Serial
    private static final long serialVersionUID = 1;

    private final byte[] array;
    private final int start;
    private final int length;

    public Bytes(byte[] array, int start, int length) {
        this.array = array;
        this.start = start;
        this.length = length;
    }

    public static Bytes of(byte[] array) {
        return new Bytes(array, 0, array.length);
    }

    public static Bytes utf8(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    public static boolean equal(
            byte[] left, int leftStart, int leftLength, byte[] right, int rightStart, int rightLength) {
        return leftLength == rightLength
                && Arrays.equals(left, leftStart, leftStart + leftLength, right, rightStart, rightStart + rightLength);
    }

    public static int compare(
            byte[] left, int leftStart, int leftLength, byte[] right, int rightStart, int rightLength) {
        return Arrays.compareUnsigned(
                left, leftStart, leftStart + leftLength, right, rightStart, rightStart + rightLength);
    }

    public byte[] array() {
        return array;
    }

    public int start() {
        return start;
    }

    public int length() {
        return length;
    }

    public byte byteAt(int index) {
        return array[start + index];
    }

    /** The bytes from {@code from} up to but not including {@code to}, without copying. */
    public Bytes slice(int from, int to) {
        return new Bytes(array, start + from, to - from);
    }

    public byte[] toByteArray() {
        return Arrays.copyOfRange(array, start, start + length);
    }

    public Bytes copy() {
        return of(toByteArray());
    }

    @Override
    public int compareTo(Bytes other) {
        return compare(array, start, length, other.array, other.start, other.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && equal(array, start, length, that.array, that.start, that.length);
    }

    @Override
    public int hashCode() {
        int hash = length;
        for (int i = 0; i < length; i++) {
            hash = 31 * hash + array[start + i];
        }
        return hash;
    }

    /** The bytes decoded as UTF-8. */
    @Override
    public String toString() {
        return new String(array, start, length, StandardCharsets.UTF_8);
    }
}
