package io.skep.engine.memory;

/** The memory that all running queries share. Any thread may call it. */
public final class MemoryPool {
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
}
