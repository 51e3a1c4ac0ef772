package io.skep.engine.memory;

/** The memory held for one purpose. Any thread may call it. */
public final class Reservation implements AutoCloseable {
    private final QueryMemory query;
    private final String purpose;
    private long bytes;

    /** Taken from the pool already, for {@link #grow} to use first. */
    private long ahead;

    Reservation(QueryMemory query, String purpose) {
        this.query = query;
        this.purpose = purpose;
    }

    public synchronized long bytes() {
        return bytes;
    }

    /** Call before allocating. Fails the query if the pool cannot spare {@code extra} bytes. */
    public synchronized void grow(long extra) {
        long covered = Math.clamp(extra, 0, ahead);
        query.change(extra - covered, purpose);
        ahead -= covered;
        bytes += extra;
    }

    /** As {@link #grow}, for what can spill instead. Returns false if the operator would pass its share of the pool. */
    public synchronized boolean tryGrow(long extra) {
        boolean granted = tryReserveAhead(extra);
        if (granted) {
            grow(extra);
        }
        return granted;
    }

    /** Makes sure that growing by {@code extra} will succeed, unless the operator would pass its share of the pool. */
    public synchronized boolean tryReserveAhead(long extra) {
        long missing = Math.max(0, extra - ahead);
        boolean granted = query.tryGrowWithinShare(missing);
        if (granted) {
            ahead += missing;
        }
        return granted;
    }

    /** Gives back what was reserved ahead and not used. */
    public synchronized void trim() {
        query.change(-ahead, purpose);
        ahead = 0;
    }

    public void shrink(long freed) {
        grow(-freed);
    }

    public synchronized void resize(long total) {
        grow(total - bytes);
    }

    @Override
    public synchronized void close() {
        trim();
        resize(0);
    }
}
