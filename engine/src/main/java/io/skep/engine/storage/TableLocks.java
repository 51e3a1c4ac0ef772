package io.skep.engine.storage;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * Grants claims in the order in which they were asked for. A transaction gets all of its claims at once, so there is
 * no deadlock. Thread-safe.
 */
final class TableLocks {
    private static final long CANCEL_CHECK_MILLIS = 50;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition released = lock.newCondition();
    /** Holders and waiters by transaction, oldest first. */
    private final Map<String, List<Claim>> queue = new LinkedHashMap<>();

    void acquire(String transaction, List<Claim> claims, BooleanSupplier cancelled) {
        lock.lock();
        try {
            queue.put(transaction, claims);
            while (mustWait(transaction, claims)) {
                if (cancelled.getAsBoolean() || !awaitRelease()) {
                    release(transaction);
                    throw new SkepException(
                            ErrorClass.OPERATION_CANCELED,
                            "The statement was cancelled while it waited for another that changes the same table.");
                }
            }
        } finally {
            lock.unlock();
        }
    }

    void release(String transaction) {
        lock.lock();
        try {
            queue.remove(transaction);
            released.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private boolean mustWait(String transaction, List<Claim> claims) {
        return queue.entrySet().stream()
                .takeWhile(earlier -> !earlier.getKey().equals(transaction))
                .flatMap(earlier -> earlier.getValue().stream())
                .anyMatch(held -> claims.stream().anyMatch(held::conflictsWith));
    }

    /** Returns false if the thread was interrupted. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    private boolean awaitRelease() {
        try {
            released.await(CANCEL_CHECK_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
