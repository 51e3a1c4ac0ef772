package io.skep.engine.execution.sort;

import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Rows in order, in blocks that may be on disk.
 *
 * @param firstKeys the keys of each block's first row
 */
record Run(List<Block> blocks, Batch firstKeys) {
    /** Makes a run of rows that come in order. One thread uses it at a time. */
    static final class Builder {
        private static final int MOST_ROWS_PER_BLOCK = 1024;
        private static final int BLOCKS_PER_BUFFER = 32;

        private final SortLayout layout;
        private final Function<Batch, Block> keeper;
        private final long blockBytes;
        private final RowBuffer firstKeys;
        private final List<Block> blocks = new ArrayList<>();

        Builder(SortLayout layout, Function<Batch, Block> keeper, Reservation memory, QueryContext context) {
            this.layout = layout;
            this.keeper = keeper;
            this.blockBytes = context.bufferBytes() / BLOCKS_PER_BUFFER;
            this.firstKeys = new RowBuffer(layout.keyTypes(), memory);
        }

        /** Adds the first {@code count} of the {@code chosen} rows. */
        void add(Batch rows, int[] chosen, int count) {
            if (count == 0) {
                return;
            }
            long fitting = blockBytes * rows.size() / Math.max(1, rows.flatBytes());
            int rowsPerBlock = Math.clamp(fitting, 1, MOST_ROWS_PER_BLOCK);
            // Gathered a whole column at a time, which stays in the processor's cache meanwhile.
            Batch ordered = new Selector().select(rows, chosen, count).copy(layout.types());
            for (int from = 0; from < count; from += rowsPerBlock) {
                Batch block = ordered.slice(from, Math.min(rowsPerBlock, count - from));
                firstKeys.append(layout.keysOf(block).slice(0, 1));
                blocks.add(keeper.apply(block));
            }
        }

        Run build() {
            return new Run(blocks, firstKeys.rows());
        }
    }
}
