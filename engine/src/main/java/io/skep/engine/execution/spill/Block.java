package io.skep.engine.execution.spill;

import io.skep.engine.vector.Batch;
import java.util.Arrays;
import java.util.List;

/** At most a batch of rows that are kept for later. Any thread may load it, any number of times. */
public sealed interface Block {
    int size();

    /** Roughly the heap that the loaded rows take. */
    long bytes();

    /** The bytes that a flat copy of one column takes. */
    long bytesOf(int column);

    /** The rows, in flat vectors that nobody changes. */
    Batch load();

    static long rowsIn(List<Block> blocks) {
        return blocks.stream().mapToLong(Block::size).sum();
    }

    static long bytesIn(List<Block> blocks) {
        return blocks.stream().mapToLong(Block::bytes).sum();
    }

    /** Roughly the heap that a copy takes, with the objects around its arrays. */
    static long bytesToHold(Batch batch) {
        return batch.flatBytes() + overheadOf(batch.columns().size());
    }

    /** The heap of the objects around a batch's arrays. */
    private static long overheadOf(int columns) {
        return 64L * (columns + 1);
    }

    /** Rows in memory. */
    record Held(Batch rows, long bytes) implements Block {
        public static Held of(Batch rows) {
            return new Held(rows, bytesToHold(rows));
        }

        @Override
        public int size() {
            return rows.size();
        }

        @Override
        public long bytesOf(int column) {
            return rows.column(column).flatBytes();
        }

        @Override
        public Batch load() {
            return rows;
        }
    }

    /** Rows in {@code length} bytes of a file. */
    @SuppressWarnings("ArrayRecordComponent") // There are many, and they are never compared.
    record Spilled(SpillFile file, long position, int length, int size, int[] columnBytes) implements Block {
        @Override
        public long bytes() {
            return Arrays.stream(columnBytes).asLongStream().sum() + overheadOf(columnBytes.length);
        }

        @Override
        public long bytesOf(int column) {
            return columnBytes[column];
        }

        @Override
        public Batch load() {
            return BlockDecoder.decode(file.read(position, length));
        }
    }
}
