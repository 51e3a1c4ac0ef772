package io.skep.engine.execution.hash;

/** The integer keys of a join's build side, as a set that may say yes to others too. Immutable once it is built. */
public sealed interface KeyFilter permits KeyBitmap, KeyBloomFilter, KeyRange {
    long min();

    long max();

    default boolean isEmpty() {
        return min() > max();
    }

    /** Writes the rows whose value may be in the set into {@code rows}, and returns their count. */
    int select(long[] values, int count, int[] rows);
}
