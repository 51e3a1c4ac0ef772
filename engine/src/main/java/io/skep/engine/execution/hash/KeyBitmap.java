package io.skep.engine.execution.hash;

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

    private int size;

    KeyBitmap(KeyRange range) {
        min = range.min();
        max = range.max();
        outside = max - min + 1;
        words = new long[wordsFor(range)];
        ranks = new int[words.length];
    }

    public static boolean suits(long count, KeyRange range) {
        long span = range.max() - range.min();
        return !range.isEmpty()
                && span >= 0
                && span < Math.min(MOST_BITS, BITS_ALWAYS_AFFORDABLE + BITS_PER_KEY * count);
    }

    static long bytesFor(KeyRange range) {
        return (long) wordsFor(range) * (Long.BYTES + Integer.BYTES);
    }

    private static int wordsFor(KeyRange range) {
        return (int) ((range.max() - range.min() + 1) / Long.SIZE) + 1;
    }

    void add(long[] keys, int count) {
        for (int i = 0; i < count; i++) {
            long offset = keys[i] - min;
            words[(int) (offset >>> 6)] |= 1L << offset;
        }
    }

    /** Called after the last key. */
    void numberKeys() {
        int seen = 0;
        for (int i = 0; i < words.length; i++) {
            ranks[i] = seen;
            seen += Long.bitCount(words[i]);
        }
        size = seen;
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
