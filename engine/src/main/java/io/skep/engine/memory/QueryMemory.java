package io.skep.engine.memory;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One query's share of the pool. Closing it gives everything back, however the query ended. */
public final class QueryMemory implements AutoCloseable {
    private final MemoryPool pool;
    private final List<Runnable> cleanUps = new CopyOnWriteArrayList<>();
    private long reserved;
    private boolean closed;

    QueryMemory(MemoryPool pool) {
        this.pool = pool;
    }

    /** Opens an empty reservation. {@code purpose} completes the phrase "memory for", as in "a sort". */
    public Reservation newReservation(String purpose) {
        return new Reservation(this, purpose);
    }

    synchronized void change(long bytes, String purpose) {
        if (closed) {
            return;
        }
        if (!pool.tryReserve(bytes)) {
            throw new SkepException(
                    ErrorClass.UNABLE_TO_ACQUIRE_MEMORY,
                    ("There is not enough memory for %s. This query holds %d MB and needs %d MB more, and all queries"
                                    + " share %d MB. Raise SKEP_HEAP, or make the query hold fewer rows.")
                            .formatted(purpose, reserved >> 20, Math.ceilDiv(bytes, 1 << 20), pool.limit() >> 20));
        }
        reserved += bytes;
    }

    /** Has something else freed, such as open files. It runs on each {@link #close()}, from any thread. */
    public void onClose(Runnable cleanUp) {
        cleanUps.add(cleanUp);
    }

    @Override
    public void close() {
        synchronized (this) {
            change(-reserved, "");
            closed = true;
        }
        cleanUps.forEach(Runnable::run);
    }
}
