package io.skep.engine.source.parquet.write;

import io.skep.engine.source.file.Words;
import java.util.Arrays;

/** Writes Parquet's mix of repeated and bit-packed runs. */
final class HybridEncoder {
    /** Shorter runs save little, and each change of run costs a reader a mispredicted branch. */
    private static final int MIN_REPEATS = 32;

    private HybridEncoder() {}

    static int widthFor(int max) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(max);
    }

    static void encode(int[] values, int count, int width, ByteSink out) {
        int packedFrom = 0;
        int next = 0;
        while (next < count) {
            int end = next + 1;
            while (end < count && values[end] == values[next]) {
                end++;
            }
            if (end - next >= MIN_REPEATS || end - next == count) {
                pack(values, packedFrom, next, width, out);
                out.addVarInt((long) (end - next) << 1);
                out.addNumber(values[next], (width + 7) / 8);
                packedFrom = end;
                next = end;
            } else {
                // Only the last packed run may end in a part of a group.
                next += 8;
            }
        }
        pack(values, packedFrom, count, width, out);
    }

    private static void pack(int[] values, int from, int to, int width, ByteSink out) {
        int groups = Math.ceilDiv(to - from, 8);
        if (groups == 0) {
            return;
        }
        out.addVarInt(((long) groups << 1) | 1);
        int position = out.claim((long) groups * width);
        byte[] bytes = out.array();
        long word = 0;
        int bits = 0;
        for (int i = from; i < to; i++) {
            word |= (long) values[i] << bits;
            bits += width;
            Words.putLong(bytes, position, word);
            position += bits >>> 3;
            word >>>= bits & ~7;
            bits &= 7;
        }
        Arrays.fill(bytes, Math.min(position + (bits > 0 ? 1 : 0), out.size()), out.size(), (byte) 0);
    }
}
