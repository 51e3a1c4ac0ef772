package io.skep.engine.execution.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

    /** Does one task and then the other. Neither may park, or need closing. */
    static Task inTurn(Task first, Task second) {
        Deque<Task> remaining = new ArrayDeque<>(List.of(first, second));
        return () -> {
            if (!remaining.element().step()) {
                remaining.remove();
            }
            return !remaining.isEmpty();
        };
    }

    /** Does the tasks of a queue that it may share with others. None of them may park, or need closing. */
    static Task draining(Queue<Supplier<Task>> queue) {
        return new Task() {
            private @Nullable Task current;

            @Override
            public boolean step() {
                if (current == null || !current.step()) {
                    Supplier<Task> next = queue.poll();
                    current = next == null ? null : next.get();
                }
                return current != null;
            }
        };
    }
}
