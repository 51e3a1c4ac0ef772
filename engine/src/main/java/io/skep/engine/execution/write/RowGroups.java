package io.skep.engine.execution.write;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.util.Arrays;

/** The rows of a batch, sorted by a group number. Rows of one group keep their order. */
final class RowGroups {
    /** Each row's group in the high half, and its place in the low half. */
    private final long[] sorted;

    private final int[] rows = new int[Batch.CAPACITY];
    private final Selector selector = new Selector();
    private final Batch batch;
    private int next;

    RowGroups(Batch batch, int[] groups) {
        this.batch = batch;
        sorted = new long[batch.size()];
        for (int row = 0; row < sorted.length; row++) {
            sorted[row] = (long) groups[row] << Integer.SIZE | row;
        }
        Arrays.sort(sorted);
    }

    boolean hasNext() {
        return next < sorted.length;
    }

    /** The group of the rows that {@link #next()} will give. */
    int group() {
        return (int) (sorted[next] >>> Integer.SIZE);
    }

    /** Up to a full batch of the rows of one group, lent until the next call. */
    Batch next() {
        int group = group();
        int count = 0;
        while (count < rows.length && hasNext() && group() == group) {
            rows[count++] = (int) sorted[next++];
        }
        return count == batch.size() ? batch : selector.select(batch, rows, count);
    }
}
