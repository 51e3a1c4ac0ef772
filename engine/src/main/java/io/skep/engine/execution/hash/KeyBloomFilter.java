package io.skep.engine.execution.hash;

/** Keys that lie far apart, as a Bloom filter that sets three bits of one word, so a test reads memory once. */
public final class KeyBloomFilter implements KeyFilter {
    private static final int KEYS_PER_WORD = 4;
    private static final int MOST_WORDS = 1 << 30;

    private final long min;
    private final long max;
    private final long[] words;

    KeyBloomFilter(long count, KeyRange range) {
        min = range.min();
        max = range.max();
        words = new long[wordsFor(count)];
    }

    static long bytesFor(long count) {
        return (long) wordsFor(count) * Long.BYTES;
    }

    private static int wordsFor(long count) {
        return (int) Math.min(MOST_WORDS, Long.highestOneBit(count / KEYS_PER_WORD + 1) * 2);
    }

    void add(long[] keys, int count) {
        for (int i = 0; i < count; i++) {
            long hash = KeyHasher.mix(keys[i]);
            words[(int) hash & (words.length - 1)] |= bitsOf(hash);
        }
    }

    private static long bitsOf(long hash) {
        return (1L << (hash >>> 58)) | (1L << (hash >>> 52)) | (1L << (hash >>> 46));
    }

    @Override
    public long min() {
        return min;
    }

    @Override
    public long max() {
        return max;
    }

    @Override
    public int select(long[] values, int count, int[] rows) {
        int passed = 0;
        for (int row = 0; row < count; row++) {
            long hash = KeyHasher.mix(values[row]);
            long bits = bitsOf(hash);
            rows[passed] = row;
            passed += (words[(int) hash & (words.length - 1)] & bits) == bits ? 1 : 0;
        }
        return passed;
    }
}
