package io.skep.engine.execution.pipeline;

/** One thread's share of a stage. It may move to another thread between steps. */
@FunctionalInterface
public interface Task {
    /** Does a little work, and returns whether there is more. */
    boolean step();

    /** Returns true if it cannot go on, and then runs {@code wake} once when it may. */
    default boolean parkIfBlocked(Runnable wake) {
        return false;
    }

    /** Called once, whether or not the work was finished. */
    default void close() {}

    static Task of(Runnable action) {
        return () -> {
            action.run();
            return false;
        };
    }
}
