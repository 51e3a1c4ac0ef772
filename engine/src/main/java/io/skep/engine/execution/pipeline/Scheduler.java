package io.skep.engine.execution.pipeline;

import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that all queries share. A turn joins the queue as if it had come some time later, its handicap. So short
 * queries go ahead of long ones, which still never wait for long. Thread-safe.
 */
public final class Scheduler implements AutoCloseable {
    /** As deep as the stacks that analyze plans, since operators walk the same expressions. */
    private static final long STACK_BYTES = 16L << 20;

    private final ThreadPoolExecutor pool;

    private record Turn(Runnable work, long handicap, long due) implements Runnable, Comparable<Turn> {
        @Override
        public void run() {
            work.run();
        }

        @Override
        public int compareTo(Turn other) {
            return Long.signum(due - other.due);
        }
    }

    public Scheduler(int threads) {
        pool = new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new PriorityBlockingQueue<>(),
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
    void submit(Runnable turn, long handicapNanos) {
        try {
            pool.execute(new Turn(turn, handicapNanos, System.nanoTime() + handicapNanos));
        } catch (RejectedExecutionException closed) {
            turn.run();
        }
    }

    /** Whether the next turn in the queue has a handicap below this one. */
    boolean hasWaiting(long handicapNanos) {
        return pool.getQueue().peek() instanceof Turn next && next.handicap() < handicapNanos;
    }

    /** Lets the threads end once they are idle. */
    @Override
    public void close() {
        pool.shutdown();
    }
}
