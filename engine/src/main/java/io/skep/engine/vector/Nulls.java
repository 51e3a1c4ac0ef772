package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/** Null bitmaps: bit {@code row % 64} of word {@code row / 64} is set for a NULL, and no bitmap means no NULL. */
public final class Nulls {
    private Nulls() {}

    public static int wordsFor(int rows) {
        return (rows + 63) >>> 6;
    }

    public static boolean isSet(long @Nullable [] nulls, int row) {
        return nulls != null && (nulls[row >>> 6] & (1L << row)) != 0;
    }

    public static void set(long[] nulls, int row) {
        nulls[row >>> 6] |= 1L << row;
    }

    /** 1 for a NULL, and otherwise 0. */
    public static long bitOf(long @Nullable [] nulls, int row) {
        return nulls == null ? 0 : (nulls[row >>> 6] >>> row) & 1;
    }
}
