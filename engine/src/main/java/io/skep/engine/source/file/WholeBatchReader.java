package io.skep.engine.source.file;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A reader for a format that cannot skip values, and so decodes all wanted columns of a batch at once. */
public abstract class WholeBatchReader implements StoredReader {
    private final Map<Integer, int[]> selections = new HashMap<>();
    private Batch batch = Batch.EMPTY;

    /** The split's next rows, at most {@link Batch#CAPACITY} and lent until the next call; or null at its end. */
    protected abstract @Nullable Batch nextBatch() throws IOException;

    @Override
    public final int advance() throws IOException {
        Batch next = nextBatch();
        while (next != null && next.size() == 0) {
            next = nextBatch();
        }
        batch = next == null ? Batch.EMPTY : next;
        return batch.size();
    }

    @Override
    public final Vector read(int column, int @Nullable [] rows, int count) {
        Vector whole = batch.column(column);
        if (rows == null || count == batch.size()) {
            return whole;
        }
        int[] indices = selections.computeIfAbsent(column, absent -> new int[Batch.CAPACITY]);
        return switch (whole) {
            case ConstantVector constant -> constant.withSize(count);
            case FlatVector flat -> {
                System.arraycopy(rows, 0, indices, 0, count);
                yield new DictionaryVector(count, indices, flat);
            }
            case DictionaryVector picked -> {
                for (int i = 0; i < count; i++) {
                    indices[i] = picked.indices()[rows[i]];
                }
                yield new DictionaryVector(count, indices, picked.dictionary());
            }
        };
    }
}
