package io.skep.engine.execution.pipeline;

import java.util.List;
import java.util.function.Supplier;

/** Work that may start only when the stages before it are done. */
@FunctionalInterface
public interface Stage {
    /** The tasks, which may run at the same time. There may be none. */
    List<Task> start();

    /** Stages that were not known up front, to run right after this one. It is asked once, after {@link #start()}. */
    default List<Stage> sequel() {
        return List.of();
    }

    /** A stage that stands for others, which are chosen when its turn comes. */
    static Stage unfolding(Supplier<List<Stage>> stages) {
        return new Stage() {
            @Override
            public List<Task> start() {
                return List.of();
            }

            @Override
            public List<Stage> sequel() {
                return stages.get();
            }
        };
    }

    /** A stage that does one short thing. */
    static Stage of(Runnable action) {
        return () -> {
            action.run();
            return List.of();
        };
    }
}
