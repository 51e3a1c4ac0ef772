package io.skep.engine.codegen;

import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.EntryMemo;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.util.Collections;
import java.util.List;

/**
 * Computes functions of one column once for each entry of its dictionary, and gives the results as dictionaries too.
 * Only entries that some row has are computed, so it fails just where the plain loop would.
 */
final class MemoizedStep implements Projection.Step {
    private static final long MOST_BYTES_KEPT = 2L << 20;

    private final Projection.Step plain;
    private final int place;
    private final EntryMemo memo = new EntryMemo();
    private final List<DataType> types;
    private List<VectorBuilder> builders = List.of();
    private List<FlatVector> results = List.of();
    private long bytesKept;
    private int[] indices = new int[0];

    /** {@code plain} reads nothing but the column at {@code place}. */
    MemoizedStep(Projection.Step plain, int place, List<DataType> types) {
        this.plain = plain;
        this.place = place;
        this.types = types;
    }

    @Override
    public List<Vector> run(Batch batch) {
        if (batch.size() == 0 || !(batch.column(place) instanceof DictionaryVector picked) || !memo.serves(picked)) {
            return plain.run(batch);
        }
        if (memo.isBlank() || bytesKept > MOST_BYTES_KEPT) {
            memo.forget();
            builders = types.stream().map(VectorBuilder::of).toList();
            bytesKept = 0;
        }
        if (indices.length < batch.size()) {
            indices = new int[Capacity.grown(indices.length, batch.size())];
        }
        memo.map(picked, this::compute, indices);
        return results.stream()
                .<Vector>map(values -> new DictionaryVector(batch.size(), indices, values))
                .toList();
    }

    private void compute(DictionaryVector entries, int[] numbers) {
        int first = builders.getFirst().size();
        List<Vector> computed = plain.run(new Batch(entries.size(), Collections.nCopies(place + 1, entries)));
        for (int i = 0; i < builders.size(); i++) {
            builders.get(i).appendAll(computed.get(i));
            bytesKept += computed.get(i).flatBytes();
        }
        results = builders.stream().map(VectorBuilder::build).toList();
        for (int i = 0; i < entries.size(); i++) {
            numbers[i] = first + i;
        }
    }
}
