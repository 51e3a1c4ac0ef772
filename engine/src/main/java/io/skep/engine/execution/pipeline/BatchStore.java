package io.skep.engine.execution.pipeline;

import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.List;

/** Keeps copies of batches, in no set order when there are several workers, and can give them again. Thread-safe. */
public final class BatchStore implements Sink {
    private final List<DataType> types;
    private final Reservation memory;
    private final List<Batch> batches = new ArrayList<>();

    public BatchStore(List<DataType> types, Reservation memory) {
        this.types = types;
        this.memory = memory;
    }

    @Override
    public Writer writer(int worker) {
        return batch -> {
            memory.grow(bytesToKeep(batch));
            add(batch.copy(types));
        };
    }

    /** Roughly the heap that a copy takes, with the objects around its arrays. */
    static long bytesToKeep(Batch batch) {
        return batch.flatBytes() + 64L * (batch.columns().size() + 1);
    }

    private synchronized void add(Batch copy) {
        batches.add(copy);
    }

    /** The batches, whose vectors are flat. */
    public synchronized List<Batch> batches() {
        return List.copyOf(batches);
    }

    public synchronized void release() {
        batches.clear();
        memory.close();
    }
}
