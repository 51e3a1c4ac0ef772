package io.skep.engine.execution.hash;

import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.execution.spill.SpillFile;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.Flattener;
import io.skep.engine.vector.Selector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows on disk, dealt out by the hash of their keys. Those of one writer keep their order. Thread-safe. */
public final class PartitionedRows {
    private static final long AMPLE_BLOCK_BYTES = 64L << 10;

    private final List<DataType> types;
    private final List<DataType> keyTypes;
    private final HashBits bits;
    private final QueryContext context;
    private final SpillFile file;
    private final List<List<Block>> partitions = new ArrayList<>();

    public PartitionedRows(List<DataType> types, List<DataType> keyTypes, HashBits bits, QueryContext context) {
        this.types = types;
        this.keyTypes = keyTypes;
        this.bits = bits;
        this.context = context;
        this.file = context.newSpillFile();
        for (int i = 0; i < bits.partitions(); i++) {
            partitions.add(new ArrayList<>());
        }
    }

    public HashBits bits() {
        return bits;
    }

    public Writer newWriter() {
        return new Writer();
    }

    public synchronized List<Block> blocksOf(int partition) {
        return List.copyOf(partitions.get(partition));
    }

    public synchronized boolean isEmpty() {
        return partitions.stream().allMatch(List::isEmpty);
    }

    private synchronized void addBlock(int partition, Block block) {
        partitions.get(partition).add(block);
    }

    public synchronized void release() {
        partitions.forEach(List::clear);
        file.close();
    }

    /** One thread's way in. */
    public final class Writer {
        private final Reservation memory = context.memory().newReservation("rows on their way to disk");
        private final RowBuffer buffer = new RowBuffer(types, memory);
        private final long bufferBytes = Math.min(context.bufferBytes(), bits.partitions() * AMPLE_BLOCK_BYTES);
        private final List<Flattener> flatteners =
                keyTypes.stream().map(Flattener::new).toList();
        private final KeyHasher hasher = new KeyHasher();
        private final SpillFile.Writer out = file.newWriter(types);
        private byte[] partitionOf = new byte[0];

        public void add(Batch rows, Batch keys) {
            int first = buffer.size();
            buffer.append(rows);
            if (partitionOf.length < buffer.size()) {
                partitionOf = Arrays.copyOf(partitionOf, Capacity.grown(partitionOf.length, buffer.size()));
            }
            long[] hashes = hasher.hash(Flattener.flattenAll(flatteners, keys), rows.size());
            for (int row = 0; row < rows.size(); row++) {
                partitionOf[first + row] = (byte) bits.partitionOf(hashes[row]);
            }
            if (buffer.bytes() + (long) buffer.size() * Integer.BYTES >= bufferBytes) {
                flush();
            }
        }

        /** Writes what is buffered. The writer is then used up. */
        public void close() {
            flush();
            memory.close();
        }

        private void flush() {
            int[] ends = new int[bits.partitions()];
            int[] ordered = rowsByPartition(ends);
            Batch rows = buffer.rows();
            Selector selector = new Selector();
            int from = 0;
            for (int partition = 0; partition < ends.length; partition++) {
                while (from < ends[partition]) {
                    int[] chosen = Arrays.copyOfRange(ordered, from, Math.min(ends[partition], from + Batch.CAPACITY));
                    addBlock(partition, out.write(selector.select(rows, chosen, chosen.length)));
                    from += chosen.length;
                }
            }
            buffer.clear();
        }

        /** A counting sort, which leaves in {@code ends} where each partition's rows end. */
        private int[] rowsByPartition(int[] ends) {
            int[] ordered = new int[buffer.size()];
            for (int row = 0; row < ordered.length; row++) {
                ends[partitionOf[row] & 0xFF]++;
            }
            int start = 0;
            for (int partition = 0; partition < ends.length; partition++) {
                int count = ends[partition];
                ends[partition] = start;
                start += count;
            }
            for (int row = 0; row < ordered.length; row++) {
                ordered[ends[partitionOf[row] & 0xFF]++] = row;
            }
            return ordered;
        }
    }
}
