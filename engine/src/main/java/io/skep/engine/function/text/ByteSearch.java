package io.skep.engine.function.text;

import io.skep.engine.type.Bytes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds bytes eight at a time. Each method returns {@code end} if there is none. */
public final class ByteSearch {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private ByteSearch() {}

    public static int find(byte[] data, int start, int end, byte wanted) {
        long pattern = repeated(wanted);
        int at = start;
        // Fields are short, so it pays to read past the end where the array allows.
        for (int last = Math.min(end - 1, data.length - Long.BYTES); at <= last; at += Long.BYTES) {
            long matches = zeroBytes((long) WORDS.get(data, at) ^ pattern);
            if (matches != 0) {
                return Math.min(at + firstOf(matches), end);
            }
        }
        while (at < end && data[at] != wanted) {
            at++;
        }
        return Math.min(at, end);
    }

    public static int findEither(byte[] data, int start, int end, byte one, byte other) {
        long onePattern = repeated(one);
        long otherPattern = repeated(other);
        int at = start;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(data, at);
            long matches = zeroBytes(word ^ onePattern) | zeroBytes(word ^ otherPattern);
            if (matches != 0) {
                return at + firstOf(matches);
            }
        }
        while (at < end && data[at] != one && data[at] != other) {
            at++;
        }
        return Math.min(at, end);
    }

    public static int find(byte[] data, int start, int end, byte[] wanted) {
        int at = find(data, start, end, wanted[0]);
        while (wanted.length > 1 && at < end && !startsWith(data, at, end, wanted)) {
            at = find(data, at + 1, end, wanted[0]);
        }
        return at;
    }

    public static int findNonAscii(byte[] data, int start, int end) {
        int at = start;
        while (at <= end - Long.BYTES && ((long) WORDS.get(data, at) & HIGH_BITS) == 0) {
            at += Long.BYTES;
        }
        while (at < end && data[at] >= 0) {
            at++;
        }
        return at;
    }

    /** The first byte that is neither a space nor a control character. */
    public static int findNonBlank(byte[] data, int start, int end) {
        int at = start;
        while (at < end && isBlank(data[at])) {
            at++;
        }
        return at;
    }

    /** Where the text ends once its trailing blanks are cut. */
    public static int trimmedEnd(byte[] data, int start, int end) {
        int at = end;
        while (at > start && isBlank(data[at - 1])) {
            at--;
        }
        return at;
    }

    public static boolean isBlank(byte value) {
        return value >= 0 && value <= ' ';
    }

    public static boolean startsWith(byte[] data, int start, int end, byte[] prefix) {
        return end - start >= prefix.length && Bytes.equal(data, start, prefix.length, prefix, 0, prefix.length);
    }

    private static long repeated(byte value) {
        return (value & 0xFF) * LOW_BITS;
    }

    /** Sets the high bit of the lowest zero byte. Bits above that one mean nothing. */
    private static long zeroBytes(long word) {
        return (word - LOW_BITS) & ~word & HIGH_BITS;
    }

    private static int firstOf(long matches) {
        return Long.numberOfTrailingZeros(matches) >>> 3;
    }
}
