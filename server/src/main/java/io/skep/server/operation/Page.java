package io.skep.server.operation;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import java.util.List;

/**
 * The rows of one fetch, as slices of rendered batches. It is empty only at the end of the result.
 *
 * @param firstRow how many rows of the result come before this page
 * @param mayHaveMore false once the end of the result is known to be reached
 */
public record Page(long firstRow, List<Slice> slices, boolean mayHaveMore) {
    /** The rows of a batch from {@code from} up to but not including {@code to}. */
    public record Slice(Batch batch, int from, int to) {
        public FlatVector column(int index) {
            return (FlatVector) batch.column(index);
        }
    }

    public int rowCount() {
        int rows = 0;
        for (Slice slice : slices) {
            rows += slice.to() - slice.from();
        }
        return rows;
    }
}
