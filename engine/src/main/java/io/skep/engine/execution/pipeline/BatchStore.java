package io.skep.engine.execution.pipeline;

import io.skep.engine.execution.spill.Block;
import io.skep.engine.execution.spill.BlockKeeper;
import io.skep.engine.execution.spill.SpillFile;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps copies of batches, in no set order when there are several workers, and can give them again. Those beyond its
 * share of memory go to disk. Thread-safe.
 */
public final class BatchStore implements Sink {
    private final List<DataType> types;
    private final Reservation memory;
    private final SpillFile file;
    private final List<Block> blocks = new ArrayList<>();

    /** {@code purpose} completes the phrase "memory for". */
    public BatchStore(List<DataType> types, String purpose, QueryContext context) {
        this.types = types;
        this.memory = context.memory().newReservation(purpose);
        this.file = context.newSpillFile();
    }

    @Override
    public Writer writer(int worker) {
        BlockKeeper keeper = new BlockKeeper(types, memory, file, 0);
        return batch -> add(keeper.keep(batch));
    }

    private synchronized void add(Block block) {
        blocks.add(block);
    }

    public synchronized List<Block> blocks() {
        return List.copyOf(blocks);
    }

    /** The memory that {@link #spillAll} can still give back. */
    public long heldBytes() {
        return memory.bytes();
    }

    /** A task that moves every block to disk, once all the rows are in. */
    public Task spillAll() {
        return new BlockKeeper(types, memory, file, 0).spillAll(blocks);
    }

    public synchronized void release() {
        blocks.clear();
        memory.close();
        file.close();
    }
}
