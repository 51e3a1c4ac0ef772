package io.skep.engine.execution.aggregate;

import static java.util.Objects.requireNonNull;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.execution.hash.PartitionedRows;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The results of an aggregation: the keys, and then the values of the calls. */
public final class AggregateSource implements MorselSource {
    /** Few enough that a partition's table stays in the processor's cache. */
    private static final int GROUPS_PER_MORSEL = 1 << 15;

    private static final int MOST_PARTITION_BITS = 12;

    private final Supplier<List<BoundedGroups>> input;
    private final GroupLayout layout;
    private final PartitionedRows overflow;
    private List<Groups> tables = List.of();
    private List<Partitioning> partitionings = List.of();
    private boolean spilled;
    private int morsels;

    AggregateSource(Supplier<List<BoundedGroups>> input, GroupLayout layout, PartitionedRows overflow) {
        this.input = input;
        this.layout = layout;
        this.overflow = overflow;
    }

    /** The stage that partitions the workers' groups: on disk, if any are there already. */
    public List<Task> partition() {
        List<BoundedGroups> workers = input.get();
        spilled = !overflow.isEmpty();
        if (!spilled) {
            return partitionInMemory(workers.stream().map(BoundedGroups::groups).toList());
        }
        morsels = overflow.bits().partitions();
        workers.forEach(BoundedGroups::startEviction);
        return workers.stream().<Task>map(worker -> worker::evictSome).toList();
    }

    /** A lone worker's groups need no merging. */
    private List<Task> partitionInMemory(List<Groups> all) {
        tables = all;
        for (Groups groups : tables) {
            groups.memory().trim();
            groups.table().dropIndex();
        }

        long total = tables.stream().mapToLong(groups -> groups.table().size()).sum();
        if (tables.size() == 1) {
            morsels = (int) Math.ceilDiv(total, GROUPS_PER_MORSEL);
            return List.of();
        }
        int bits = Math.min(MOST_PARTITION_BITS, Long.SIZE - Long.numberOfLeadingZeros(total / GROUPS_PER_MORSEL));
        morsels = 1 << bits;
        partitionings = tables.stream()
                .map(groups -> new Partitioning(groups, layout.keyTypes(), bits))
                .toList();
        return List.copyOf(partitionings);
    }

    public void release() {
        tables.forEach(groups -> groups.memory().close());
        tables = List.of();
        partitionings = List.of();
        overflow.release();
    }

    @Override
    public int start() {
        return morsels;
    }

    @Override
    public Reader newReader() {
        if (spilled) {
            return new SpilledGroupsReader(layout, overflow);
        }
        return partitionings.isEmpty() ? new RangeReader() : new MergingReader();
    }

    /** Reads ranges of the only table. */
    private final class RangeReader implements Reader {
        private final Aggregation aggregation = layout.aggregations().get();
        private final Groups groups = tables.getFirst();
        private int next;
        private int end;

        @Override
        public void open(int morsel) {
            next = morsel * GROUPS_PER_MORSEL;
            end = Math.min(groups.table().size(), next + GROUPS_PER_MORSEL);
        }

        @Override
        public @Nullable Batch next() {
            int count = Math.min(Batch.CAPACITY, end - next);
            next += count;
            return count == 0 ? null : groups.results(next - count, count, aggregation);
        }
    }

    /** Merges one partition of every table, giving empty batches meanwhile, and then gives its results. */
    private final class MergingReader implements Reader {
        private final Aggregation aggregation = layout.aggregations().get();
        private final Selector selector = new Selector();
        private final int[] sourceIds = new int[Batch.CAPACITY];
        private final int[] mergedIds = new int[Batch.CAPACITY];
        private @Nullable Groups merged;
        private int partition;
        private int tablesMerged;
        private int position;

        @Override
        public void open(int morsel) {
            close();
            partition = morsel;
            tablesMerged = 0;
            position = 0;
            merged = layout.newGroups(aggregation);
            merged.table()
                    .ensureCapacity(partitionings.stream()
                            .mapToLong(table -> table.sizeOf(morsel))
                            .sum());
        }

        @Override
        public @Nullable Batch next() {
            Groups target = requireNonNull(merged);
            if (tablesMerged < partitionings.size()) {
                mergeSome(partitionings.get(tablesMerged), target);
                return Batch.EMPTY;
            }
            int count = Math.min(Batch.CAPACITY, target.table().size() - position);
            position += count;
            return count == 0 ? null : target.results(position - count, count, aggregation);
        }

        private void mergeSome(Partitioning source, Groups target) {
            int count = source.copyGroups(partition, position, sourceIds);
            if (count == 0) {
                tablesMerged++;
                position = 0;
                return;
            }
            position += count;
            target.findOrAdd(selector.select(source.keys(), sourceIds, count), mergedIds);
            aggregation.merge(count, target.states(), mergedIds, source.groups().states(), sourceIds);
        }

        @Override
        public void close() {
            if (merged != null) {
                merged.memory().close();
            }
        }
    }
}
