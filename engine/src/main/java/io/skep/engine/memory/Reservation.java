package io.skep.engine.memory;

/** The memory held for one purpose. Any thread may call it. */
public final class Reservation implements AutoCloseable {
    private final QueryMemory query;
    private final String purpose;
    private long bytes;

    Reservation(QueryMemory query, String purpose) {
        this.query = query;
        this.purpose = purpose;
    }

    /** Call before allocating. Fails the query if the pool cannot spare {@code extra} bytes. */
    public synchronized void grow(long extra) {
        query.change(extra, purpose);
        bytes += extra;
    }

    public void shrink(long freed) {
        grow(-freed);
    }

    public synchronized void resize(long total) {
        grow(total - bytes);
    }

    @Override
    public void close() {
        resize(0);
    }
}
