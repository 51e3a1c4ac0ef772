package io.skep.engine.source.parquet;

import io.skep.engine.source.file.Words;

/** Numbers of {@code width} bits each, packed from the lowest bit up, from byte {@code base} of a padded array. */
final class BitPacking {
    private BitPacking() {}

    /** The number at {@code index}, for a width of up to 32. */
    static int get(byte[] data, int base, int width, int index) {
        long bit = (long) index * width;
        return (int) ((Words.longAt(data, base + (int) (bit >>> 3)) >>> (bit & 7)) & ((1L << width) - 1));
    }

    /** The number at {@code index}, for a width of up to 64. */
    static long getLong(byte[] data, int base, int width, int index) {
        long bit = (long) index * width;
        int offset = base + (int) (bit >>> 3);
        int shift = (int) (bit & 7);
        long word = Words.longAt(data, offset) >>> shift;
        if (shift + width > Long.SIZE) {
            word |= (long) data[offset + Long.BYTES] << -shift;
        }
        return width == Long.SIZE ? word : word & ((1L << width) - 1);
    }

    /** Unpacks {@code count} numbers, starting with the one at {@code first}. */
    static void unpack(byte[] data, int base, int width, int first, int[] out, int offset, int count) {
        // Eight numbers fill a whole number of bytes, so groups of eight need no arithmetic on bit positions.
        int head = Math.min(count, -first & 7);
        int groups = (count - head) >>> 3;
        unpackSingly(data, base, width, first, out, offset, head);
        int start = base + ((first + head) >>> 3) * width;
        if (width <= 8) {
            unpackNarrow(data, start, width, out, offset + head, groups);
        } else if (width <= 16) {
            unpackMedium(data, start, width, out, offset + head, groups);
        } else if (width <= 28) {
            unpackWide(data, start, width, out, offset + head, groups);
        } else {
            groups = 0;
        }
        int done = head + groups * 8;
        unpackSingly(data, base, width, first + done, out, offset + done, count - done);
    }

    private static void unpackSingly(byte[] data, int base, int width, int first, int[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = get(data, base, width, first + i);
        }
    }

    private static void unpackNarrow(byte[] data, int start, int width, int[] out, int offset, int groups) {
        int mask = (1 << width) - 1;
        int position = start;
        for (int i = offset; i < offset + groups * 8; i += 8) {
            long word = Words.longAt(data, position);
            putFour(word, width, mask, out, i);
            putFour(word >>> (4 * width), width, mask, out, i + 4);
            position += width;
        }
    }

    private static void unpackMedium(byte[] data, int start, int width, int[] out, int offset, int groups) {
        int mask = (1 << width) - 1;
        int position = start;
        for (int i = offset; i < offset + groups * 8; i += 8) {
            putFour(Words.longAt(data, position), width, mask, out, i);
            putFour(bitsAt(data, position, 4 * width), width, mask, out, i + 4);
            position += width;
        }
    }

    private static void unpackWide(byte[] data, int start, int width, int[] out, int offset, int groups) {
        int mask = (1 << width) - 1;
        int position = start;
        for (int i = offset; i < offset + groups * 8; i += 8) {
            putTwo(Words.longAt(data, position), width, mask, out, i);
            putTwo(bitsAt(data, position, 2 * width), width, mask, out, i + 2);
            putTwo(bitsAt(data, position, 4 * width), width, mask, out, i + 4);
            putTwo(bitsAt(data, position, 6 * width), width, mask, out, i + 6);
            position += width;
        }
    }

    private static long bitsAt(byte[] data, int position, int bit) {
        return Words.longAt(data, position + (bit >>> 3)) >>> (bit & 7);
    }

    private static void putFour(long word, int width, int mask, int[] out, int offset) {
        putTwo(word, width, mask, out, offset);
        putTwo(word >>> (2 * width), width, mask, out, offset + 2);
    }

    private static void putTwo(long word, int width, int mask, int[] out, int offset) {
        out[offset] = (int) word & mask;
        out[offset + 1] = (int) (word >>> width) & mask;
    }
}
