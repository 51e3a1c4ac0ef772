package io.skep.engine.memory;

/** The memory that all running queries share. Any thread may call it. */
public final class MemoryPool {
    /** Up to this fraction of the pool is never more than an operator's share, so small tables stay in memory. */
    private static final int SMALLEST_SHARE_DIVISOR = 128;

    private final long limit;
    private long reserved;

    public MemoryPool(long limit) {
        this.limit = limit;
    }

    public QueryMemory newQuery() {
        return new QueryMemory(this);
    }

    public synchronized long reserved() {
        return reserved;
    }

    public long limit() {
        return limit;
    }

    /** Takes bytes if they are free. A negative number gives them back. */
    synchronized boolean tryReserve(long bytes) {
        if (bytes > limit - reserved) {
            return false;
        }
        reserved += bytes;
        return true;
    }

    /**
     * Takes bytes for an operator that holds {@code held}, if it then holds no more than stays free. So one operator
     * gets half of the pool and the next half of the rest, and there is always room for what cannot spill.
     */
    synchronized boolean tryReserveWithinShare(long bytes, long held) {
        long share = Math.max(limit - reserved - bytes, limit / SMALLEST_SHARE_DIVISOR);
        return held + bytes <= share && tryReserve(bytes);
    }
}
