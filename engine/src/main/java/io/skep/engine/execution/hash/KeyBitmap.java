package io.skep.engine.execution.hash;

import io.skep.engine.memory.Reservation;

/** Keys that lie close together, as a bit for each value of their range. It is exact, and can number its keys. */
public final class KeyBitmap implements KeyFilter {
    private static final long BITS_ALWAYS_AFFORDABLE = 1L << 23;
    private static final long BITS_PER_KEY = 256;
    private static final long MOST_BITS = 1L << 32;

    private final long min;
    private final long max;

    /** The offset of a bit that is never set, where all values outside the range are sent. */
    private final long outside;

    private final long[] words;

    /** For each word, how many keys come before it. */
    private final int[] ranks;

    private final int size;

    KeyBitmap(long[] keys, long min, long max, Reservation memory) {
        this.min = min;
        this.max = max;
        outside = max - min + 1;
        int length = (int) (outside / Long.SIZE) + 1;
        memory.grow((long) length * (Long.BYTES + Integer.BYTES));
        words = new long[length];
        for (long key : keys) {
            words[(int) ((key - min) >>> 6)] |= 1L << (key - min);
        }
        ranks = new int[length];
        int seen = 0;
        for (int i = 0; i < length; i++) {
            ranks[i] = seen;
            seen += Long.bitCount(words[i]);
        }
        size = seen;
    }

    static boolean suits(int count, long min, long max) {
        long span = max - min;
        return count > 0 && span >= 0 && span < Math.min(MOST_BITS, BITS_ALWAYS_AFFORDABLE + BITS_PER_KEY * count);
    }

    @Override
    public long min() {
        return min;
    }

    @Override
    public long max() {
        return max;
    }

    /** How many distinct keys there are. */
    public int size() {
        return size;
    }

    @Override
    public int select(long[] values, int count, int[] rows) {
        int passed = 0;
        for (int row = 0; row < count; row++) {
            long offset = values[row] - min;
            offset = Long.compareUnsigned(offset, outside) < 0 ? offset : outside;
            rows[passed] = row;
            passed += (int) (words[(int) (offset >>> 6)] >>> offset) & 1;
        }
        return passed;
    }

    /** How many smaller keys there are than one that is in the set. */
    public int rank(long key) {
        long offset = key - min;
        int word = (int) (offset >>> 6);
        return ranks[word] + Long.bitCount(words[word] & ((1L << offset) - 1));
    }
}
