package io.skep.engine.execution.pipeline;

import io.skep.engine.vector.Batch;

/** Where a pipeline's rows go. Its branches run one after another, each on several workers. */
public interface Sink {
    /** Called before each branch. */
    default void startBranch() {}

    /** Called by one thread at a time. A worker of a later branch may be given the writer of an earlier one. */
    Writer writer(int worker);

    /** Whether further rows would change nothing. */
    default boolean isSatisfied() {
        return false;
    }

    /** One worker's way in. */
    interface Writer {
        default void startMorsel(int morsel) {}

        /** Takes a batch that is not empty, and is lent only for the call. */
        void accept(Batch batch);

        /** Does a little of any work that must come before the next batch, and returns whether there was any. */
        default boolean catchUp() {
            return false;
        }

        default void endMorsel() {}

        /** Says that the morsel will never end, because the query or the pipeline has stopped. */
        default void abandonMorsel() {}

        /** Returns true if it has no room, and then runs {@code wake} once when it may have. */
        default boolean parkIfFull(Runnable wake) {
            return false;
        }
    }
}
