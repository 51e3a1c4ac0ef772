package io.skep.engine.vector;

import java.util.ArrayList;
import java.util.List;

/** Picks rows of batches without copying values, in index arrays that it reuses. One thread uses it at a time. */
public final class Selector {
    private final List<int[]> buffers = new ArrayList<>();
    private final List<int[]> composedFrom = new ArrayList<>();

    /** The first {@code count} of {@code rows}. The result holds on to that array, and is good until the next call. */
    public Batch select(Batch batch, int[] rows, int count) {
        composedFrom.clear();
        List<Vector> columns = new ArrayList<>(batch.columns().size());
        for (Vector column : batch.columns()) {
            columns.add(pick(column, rows, count));
        }
        return new Batch(count, columns);
    }

    /** As {@link #select(Batch, int[], int)}, for one column. */
    public Vector select(Vector column, int[] rows, int count) {
        composedFrom.clear();
        return pick(column, rows, count);
    }

    private Vector pick(Vector column, int[] rows, int count) {
        return switch (column) {
            case FlatVector flat -> new DictionaryVector(count, rows, flat);
            case ConstantVector constant -> constant.withSize(count);
            case DictionaryVector picked ->
                new DictionaryVector(count, compose(picked.indices(), rows, count), picked.dictionary());
        };
    }

    /** Columns that shared an index array go on sharing one, so the work is done once for all of them. */
    private int[] compose(int[] indices, int[] rows, int count) {
        int known = composedFrom.indexOf(indices);
        if (known >= 0) {
            return buffers.get(known);
        }
        int next = composedFrom.size();
        composedFrom.add(indices);
        if (next == buffers.size()) {
            buffers.add(new int[count]);
        } else if (buffers.get(next).length < count) {
            buffers.set(next, new int[Capacity.grown(buffers.get(next).length, count)]);
        }
        int[] composed = buffers.get(next);
        for (int i = 0; i < count; i++) {
            composed[i] = indices[rows[i]];
        }
        return composed;
    }
}
