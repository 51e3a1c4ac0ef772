package io.skep.engine.execution.hash;

import io.skep.engine.memory.Reservation;

/** Keys that lie far apart, as a Bloom filter that sets three bits of one word, so a test reads memory once. */
public final class KeyBloomFilter implements KeyFilter {
    private static final int KEYS_PER_WORD = 4;

    private final long min;
    private final long max;
    private final long[] words;

    KeyBloomFilter(long[] keys, long min, long max, Reservation memory) {
        this.min = min;
        this.max = max;
        int length = Integer.highestOneBit(keys.length / KEYS_PER_WORD + 1) * 2;
        memory.grow((long) length * Long.BYTES);
        words = new long[length];
        for (long key : keys) {
            long hash = KeyHasher.mix(key);
            words[(int) hash & (length - 1)] |= bitsOf(hash);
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
