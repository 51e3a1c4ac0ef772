package io.skep.engine.execution.pipeline;

import java.util.concurrent.atomic.AtomicInteger;

/** Hands out the morsels of one stage to its workers, and counts those that are done. */
public final class Morsels {
    static final int NONE_LEFT = -1;

    private static final int NOT_STARTED = -1;

    private final Progress.Role role;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private volatile int count = NOT_STARTED;
    private volatile boolean unwanted;

    Morsels(Progress.Role role) {
        this.role = role;
    }

    void start(int morsels) {
        count = morsels;
    }

    /** The number of a morsel that nobody has had, or {@link #NONE_LEFT}. */
    int claim() {
        int morsel = claimed.getAndIncrement();
        return morsel < count ? morsel : NONE_LEFT;
    }

    void finishOne() {
        finished.incrementAndGet();
    }

    /** Says that the rest will not be read, because a LIMIT has its rows. */
    void skipRest() {
        unwanted = true;
    }

    boolean isShown() {
        return role != Progress.Role.SPILLED || count > 0;
    }

    Progress.OfStage progress() {
        boolean scans = role == Progress.Role.SCAN;
        int all = count;
        if (all == NOT_STARTED) {
            return new Progress.OfStage(scans, Progress.State.WAITING, 0, 0, 0);
        }
        int done = finished.get();
        Progress.State state = done < all && !unwanted ? Progress.State.RUNNING : Progress.State.DONE;
        return new Progress.OfStage(scans, state, all, Math.min(claimed.get(), all), done);
    }
}
