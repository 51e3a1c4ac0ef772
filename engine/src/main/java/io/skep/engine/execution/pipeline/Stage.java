package io.skep.engine.execution.pipeline;

import java.util.List;

/** Work that may start only when the stages before it are done. */
@FunctionalInterface
public interface Stage {
    /** The tasks, which may run at the same time. There may be none. */
    List<Task> start();

    /** A stage that does one short thing. */
    static Stage of(Runnable action) {
        return () -> {
            action.run();
            return List.of();
        };
    }
}
