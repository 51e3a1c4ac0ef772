package io.skep.engine.source;

import io.skep.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Reads splits one after another, reusing its buffers. One thread calls it at a time. */
public interface SplitReader extends AutoCloseable {
    /** Starts on a split, dropping whatever is left of the last one. */
    void open(Split split);

    /**
     * For a source that can be slow to answer: returns true if {@link #advance()} would wait, and then runs {@code
     * wake} once, within a short while whether or not rows have come.
     */
    default boolean parkIfWaiting(Runnable wake) {
        return false;
    }

    /** Moves to the next batch and returns its row count: at most {@code Batch.CAPACITY}, and 0 at the split's end. */
    int advance();

    /**
     * Decodes one column of the current batch. Each column is asked for at most once a batch, in any order, and may
     * not be asked for at all. The vector is lent until the next {@link #advance()}.
     *
     * @param column a place in the list that the reader was made with
     * @param rows the rows wanted, ascending, or null for the whole batch; the array is not kept
     * @param count how many rows are wanted, at least 1, and so the size of the result
     */
    Vector read(int column, int @Nullable [] rows, int count);

    @Override
    void close();
}
