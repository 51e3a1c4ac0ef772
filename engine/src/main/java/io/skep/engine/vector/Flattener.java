package io.skep.engine.vector;

import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;

/** Gives a flat view of one column after another, in arrays that it reuses. One thread uses it at a time. */
public final class Flattener {
    private final VectorBuilder builder;
    private int[] starts = new int[0];
    private int[] lengths = new int[0];

    public Flattener(DataType type) {
        this.builder = VectorBuilder.of(type);
    }

    /** Each column of a batch, through the flattener in its place. */
    public static List<FlatVector> flattenAll(List<Flattener> flatteners, Batch batch) {
        List<FlatVector> columns = new ArrayList<>(flatteners.size());
        for (int i = 0; i < flatteners.size(); i++) {
            columns.add(flatteners.get(i).flatten(batch.column(i)));
        }
        return columns;
    }

    /** The result is good until the next call, and no longer than {@code vector} is. */
    public FlatVector flatten(Vector vector) {
        if (vector instanceof FlatVector flat) {
            return flat;
        }
        if (vector instanceof DictionaryVector picked && picked.dictionary() instanceof BytesVector strings) {
            return pointInto(strings, picked.indices(), picked.size());
        }
        builder.reset();
        builder.appendAll(vector);
        return builder.build();
    }

    private BytesVector pointInto(BytesVector strings, int[] rows, int count) {
        if (starts.length < count) {
            starts = new int[Capacity.grown(starts.length, count)];
            lengths = new int[starts.length];
        }
        for (int i = 0; i < count; i++) {
            starts[i] = strings.starts()[rows[i]];
            lengths[i] = strings.lengths()[rows[i]];
        }
        long[] nulls = null;
        if (strings.nulls() != null) {
            nulls = new long[Nulls.wordsFor(count)];
            for (int i = 0; i < count; i++) {
                if (strings.isNull(rows[i])) {
                    Nulls.set(nulls, i);
                }
            }
        }
        return new BytesVector(count, nulls, strings.data(), starts, lengths);
    }
}
