package io.skep.engine.execution.pipeline;

import io.skep.engine.execution.spill.Block;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Puts the batches of parallel workers back in the order of their morsels, and applies an offset and a limit. The
 * worker on the earliest open morsel delivers straight away. Those ahead of it hold batches back, up to a bound, and
 * then park. Thread-safe.
 */
public final class OrderedSink implements Sink {
    private static final long MOST_BYTES_HELD_BACK = 4L << 20;

    private final List<DataType> types;
    private final long mostBytesReady;
    private final Reservation memory;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Queue<Kept> ready = new ArrayDeque<>();
    private final Map<Integer, List<Kept>> heldBack = new HashMap<>();
    private final Set<Integer> endedEarly = new HashSet<>();
    private final List<Runnable> parked = new ArrayList<>();
    private int earliestMorsel;
    private long bytesReady;
    private long bytesHeldBack;
    private long toSkip;
    private long toDeliver;
    private volatile boolean satisfied;
    private boolean closed;

    private record Kept(Batch batch, long bytes) {}

    /** Workers park while more than {@code mostBytesReady} wait to be taken. */
    public OrderedSink(List<DataType> types, long offset, long count, long mostBytesReady, Reservation memory) {
        this.types = types;
        this.toSkip = offset;
        this.toDeliver = count;
        this.satisfied = count == 0;
        this.mostBytesReady = mostBytesReady;
        this.memory = memory;
    }

    @Override
    public void startBranch() {
        change(() -> earliestMorsel = 0);
    }

    @Override
    public boolean isSatisfied() {
        return satisfied;
    }

    @Override
    public Writer writer(int worker) {
        return new Writer() {
            private int current;

            @Override
            public void startMorsel(int morsel) {
                current = morsel;
            }

            @Override
            public void accept(Batch batch) {
                long bytes = Block.bytesToHold(batch);
                memory.grow(bytes);
                Kept copy = new Kept(batch.copy(types), bytes);
                change(() -> add(current, copy));
            }

            @Override
            public void endMorsel() {
                change(() -> end(current));
            }

            @Override
            public void abandonMorsel() {
                change(() -> satisfied = true);
            }

            @Override
            public boolean parkIfFull(Runnable wake) {
                return park(current, wake);
            }
        };
    }

    /** Waits for the next batch, which is the caller's to keep. Returns null once the sink is closed and empty. */
    public @Nullable Batch take() throws InterruptedException {
        Kept next;
        lock.lock();
        try {
            while (ready.isEmpty() && !closed) {
                changed.await();
            }
            next = ready.poll();
        } finally {
            lock.unlock();
        }
        if (next == null) {
            return null;
        }
        memory.shrink(next.bytes());
        change(() -> bytesReady -= next.bytes());
        return next.batch();
    }

    /** All the batches of a sink that nobody takes from, once its branches have run. */
    public List<Batch> batches() {
        return ready.stream().map(Kept::batch).toList();
    }

    /** Says that no more rows will come. */
    public void close() {
        change(() -> closed = true);
    }

    /** Drops all rows, and lets every waiting worker and taker go. */
    public void release() {
        change(() -> {
            satisfied = true;
            closed = true;
            ready.clear();
            heldBack.clear();
        });
        memory.close();
    }

    private void add(int morsel, Kept kept) {
        if (morsel == earliestMorsel) {
            deliver(kept);
        } else {
            heldBack.computeIfAbsent(morsel, absent -> new ArrayList<>()).add(kept);
            bytesHeldBack += kept.bytes();
        }
    }

    private void end(int morsel) {
        endedEarly.add(morsel);
        while (endedEarly.remove(earliestMorsel)) {
            earliestMorsel++;
            for (Kept kept : Objects.requireNonNullElse(heldBack.remove(earliestMorsel), List.<Kept>of())) {
                bytesHeldBack -= kept.bytes();
                deliver(kept);
            }
        }
    }

    private void deliver(Kept kept) {
        Batch batch = kept.batch();
        int skipped = (int) Math.min(toSkip, batch.size());
        int count = satisfied ? 0 : (int) Math.min(toDeliver, batch.size() - skipped);
        toSkip -= skipped;
        toDeliver -= count;
        if (toDeliver == 0) {
            satisfied = true;
        }
        if (count == 0) {
            memory.shrink(kept.bytes());
            return;
        }
        ready.add(
                count == batch.size()
                        ? kept
                        : new Kept(batch.slice(skipped, count).copy(types), kept.bytes()));
        bytesReady += kept.bytes();
    }

    private boolean park(int morsel, Runnable wake) {
        lock.lock();
        try {
            boolean full = morsel == earliestMorsel
                    ? bytesReady > mostBytesReady
                    : bytesHeldBack > Math.min(mostBytesReady, MOST_BYTES_HELD_BACK);
            return full && !satisfied && parked.add(wake);
        } finally {
            lock.unlock();
        }
    }

    /** Makes a change under the lock, and then lets everyone who waits look again. */
    private void change(Runnable action) {
        List<Runnable> woken;
        lock.lock();
        try {
            action.run();
            changed.signalAll();
            woken = List.copyOf(parked);
            parked.clear();
        } finally {
            lock.unlock();
        }
        woken.forEach(Runnable::run);
    }
}
