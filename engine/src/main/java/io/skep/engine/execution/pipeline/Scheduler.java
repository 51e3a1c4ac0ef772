package io.skep.engine.execution.pipeline;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that all queries share. Tasks take turns in the order in which they came. Thread-safe. */
public final class Scheduler implements AutoCloseable {
    /** As deep as the stacks that analyze plans, since operators walk the same expressions. */
    private static final long STACK_BYTES = 16L << 20;

    private final ThreadPoolExecutor pool;

    public Scheduler(int threads) {
        pool = new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Thread.ofPlatform()
                        .name("skep-worker-", 1)
                        .daemon()
                        .stackSize(STACK_BYTES)
                        .factory());
    }

    public int threads() {
        return pool.getCorePoolSize();
    }

    /** After {@link #close()} the caller runs the turn itself, so that a stopped task still cleans up. */
    void submit(Runnable turn) {
        try {
            pool.execute(turn);
        } catch (RejectedExecutionException closed) {
            turn.run();
        }
    }

    boolean hasWaitingTasks() {
        return !pool.getQueue().isEmpty();
    }

    /** Lets the threads end once they are idle. */
    @Override
    public void close() {
        pool.shutdown();
    }
}
