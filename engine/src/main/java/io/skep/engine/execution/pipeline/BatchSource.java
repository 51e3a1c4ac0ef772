package io.skep.engine.execution.pipeline;

import io.skep.engine.execution.spill.Block;
import io.skep.engine.vector.Batch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives rows that have been kept by the time that it starts. */
public final class BatchSource implements MorselSource {
    private static final int BATCHES_PER_MORSEL = 16;

    private final Supplier<List<Block>> supplier;
    private List<Block> batches = List.of();

    public BatchSource(Supplier<List<Block>> supplier) {
        this.supplier = supplier;
    }

    /** The batches have flat vectors. */
    public static BatchSource ofBatches(Supplier<List<Batch>> supplier) {
        return new BatchSource(
                () -> supplier.get().stream().<Block>map(Block.Held::of).toList());
    }

    @Override
    public int start() {
        batches = supplier.get();
        return Math.ceilDiv(batches.size(), BATCHES_PER_MORSEL);
    }

    @Override
    public Reader newReader() {
        return new Reader() {
            private int next;
            private int end;

            @Override
            public void open(int morsel) {
                next = morsel * BATCHES_PER_MORSEL;
                end = Math.min(batches.size(), next + BATCHES_PER_MORSEL);
            }

            @Override
            public @Nullable Batch next() {
                return next < end ? batches.get(next++).load() : null;
            }
        };
    }
}
