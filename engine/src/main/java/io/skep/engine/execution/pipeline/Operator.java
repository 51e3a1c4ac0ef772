package io.skep.engine.execution.pipeline;

import io.skep.engine.vector.Batch;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns each batch into any number of batches. One thread uses it at a time. */
public interface Operator {
    /** Takes a batch that is not empty. It is lent until {@link #next()} returns null. */
    void accept(Batch batch);

    /** The next output, lent until the next call; or null once the input is used up. It may be empty. */
    @Nullable
    Batch next();

    /** Whether further input would give no output. */
    default boolean isSatisfied() {
        return false;
    }

    /** Says that no more input will come. It is not called when the query stops early. */
    default void finish() {}

    /** An operator with one output for each input. */
    static Operator mapping(UnaryOperator<Batch> function) {
        return new Operator() {
            private @Nullable Batch input;

            @Override
            public void accept(Batch batch) {
                input = batch;
            }

            @Override
            public @Nullable Batch next() {
                Batch taken = input;
                input = null;
                return taken == null ? null : function.apply(taken);
            }
        };
    }
}
