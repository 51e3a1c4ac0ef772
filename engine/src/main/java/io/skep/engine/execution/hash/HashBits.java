package io.skep.engine.execution.hash;

/** Some of the top bits of a hash, which choose a partition. Tables use the low bits. */
public record HashBits(int skipped, int count) {
    private static final int USABLE = 32;
    private static final int FEWEST = 2;
    private static final int MOST = 8;

    /** Below this a block costs more in calls and bookkeeping than in bytes. */
    private static final long SMALLEST_BLOCK_BYTES = 8L << 10;

    /** The first bits, for about {@code wanted} partitions or as many as a buffer of this size can serve. */
    public static HashBits forPartitions(long wanted, long bufferBytes) {
        long partitions = Math.min(2 * wanted - 1, bufferBytes / SMALLEST_BLOCK_BYTES);
        return new HashBits(0, Math.clamp(Long.SIZE - 1 - Long.numberOfLeadingZeros(partitions), FEWEST, MOST));
    }

    public int partitions() {
        return 1 << count;
    }

    int partitionOf(long hash) {
        return (int) (hash << skipped >>> (Long.SIZE - count));
    }

    public boolean hasNext() {
        return skipped + 2 * count <= USABLE;
    }

    /** The bits that cut one of these partitions further. */
    public HashBits next() {
        return new HashBits(skipped + count, count);
    }
}
