package io.skep.engine.execution.pipeline;

import io.skep.engine.vector.Batch;
import org.jspecify.annotations.Nullable;

/** Where a pipeline's rows come from, in numbered parts that threads read on their own. */
public interface MorselSource {
    /** Called once, when the stages before are done. Returns how many morsels there are. */
    int start();

    Reader newReader();

    /** What its stage is to a client that watches the progress. */
    default Progress.Role role() {
        return Progress.Role.INNER;
    }

    /** One thread's view of the source. */
    interface Reader extends AutoCloseable {
        void open(int morsel);

        /** Returns true if {@link #next()} would wait, and then runs {@code wake} once, within a short while. */
        default boolean parkIfWaiting(Runnable wake) {
            return false;
        }

        /** The next rows, lent until the next call; or null at the morsel's end. The batch may be empty. */
        @Nullable
        Batch next();

        @Override
        default void close() {}
    }
}
