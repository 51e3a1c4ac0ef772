package io.skep.jdbc.rpc;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.RowBatch;
import io.skep.jdbc.rows.RowSource;
import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Fetches and decodes the next batch on another thread while the caller reads this one. */
final class Prefetcher implements RowSource {
    private final RemoteOperation operation;
    private final boolean tellsEnd;
    private boolean ended;
    private @Nullable Future<RowBatch> ahead;
    private @Nullable SQLException failure;

    /** Unless the server {@code tellsEnd}, only an empty batch shows it. */
    Prefetcher(RemoteOperation operation, boolean tellsEnd) {
        this.tellsEnd = tellsEnd;
        this.operation = operation;
    }

    @Override
    public RowBatch next(int fetchSize, long rowsWanted) throws SQLException {
        if (failure != null) {
            throw failure;
        }
        try {
            operation.checkNotStopped();
            if (ended) {
                return RowBatch.END;
            }
            int asked = (int) Math.min(fetchSize, rowsWanted);
            RowBatch batch = ahead == null ? operation.fetch(asked) : await(ahead);
            ended = tellsEnd && !batch.promisesMore();
            // A small result is not worth a thread: the fetch that finds its end can wait until it is needed.
            boolean moreIsLikely = !ended && batch.size() > 0 && (batch.promisesMore() || batch.size() >= asked);
            int next = (int) Math.min(fetchSize, rowsWanted - batch.size());
            ahead = moreIsLikely && next > 0 ? Threads.POOL.submit(() -> operation.fetch(next)) : null;
            return batch;
        } catch (SQLException first) {
            failure = first;
            throw first;
        }
    }

    private RowBatch await(Future<RowBatch> batch) throws SQLException {
        try {
            return batch.get();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            operation.cancel();
            throw Errors.cancelled();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof SQLException) {
                throw (SQLException) failed.getCause();
            }
            throw new SQLException("Cannot fetch rows: " + failed.getCause(), "HY000", failed.getCause());
        }
    }

    @Override
    public void close() {
        operation.close();
    }

    /** The threads end soon after their work, so that they keep neither a program nor its class loader alive. */
    private static final class Threads {
        static final ExecutorService POOL = new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), Threads::daemon);

        private static Thread daemon(Runnable work) {
            Thread thread = new Thread(work, "skep-jdbc-prefetch");
            thread.setDaemon(true);
            return thread;
        }
    }
}
