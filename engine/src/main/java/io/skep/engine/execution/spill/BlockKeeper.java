package io.skep.engine.execution.spill;

import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import java.util.List;
import java.util.ListIterator;
import org.jspecify.annotations.Nullable;

/** Copies batches into memory while the operator's share lasts, and then to disk. One thread uses it at a time. */
public final class BlockKeeper {
    private final List<DataType> types;
    private final Reservation memory;
    private final SpillFile file;
    private final long assuredBytes;
    private SpillFile.@Nullable Writer overflow;

    /** Up to {@code assuredBytes} stay in memory whatever the share is. */
    public BlockKeeper(List<DataType> types, Reservation memory, SpillFile file, long assuredBytes) {
        this.types = types;
        this.memory = memory;
        this.file = file;
        this.assuredBytes = assuredBytes;
    }

    public Block keep(Batch batch) {
        long bytes = Block.bytesToHold(batch);
        if (memory.bytes() + bytes <= assuredBytes) {
            memory.grow(bytes);
        } else if (!memory.tryGrow(bytes)) {
            return spill(batch);
        }
        return new Block.Held(batch.copy(types), bytes);
    }

    public Block spill(Batch batch) {
        if (overflow == null) {
            overflow = file.newWriter(types);
        }
        return overflow.write(batch);
    }

    /** A task that moves to disk those blocks of a list that were kept in this reservation. */
    public Task spillAll(List<Block> blocks) {
        ListIterator<Block> places = blocks.listIterator();
        return () -> {
            if (places.hasNext() && places.next() instanceof Block.Held held) {
                places.set(spill(held.rows()));
                memory.shrink(held.bytes());
            }
            return places.hasNext();
        };
    }
}
