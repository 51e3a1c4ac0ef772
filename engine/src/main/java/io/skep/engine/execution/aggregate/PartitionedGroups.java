package io.skep.engine.execution.aggregate;

import static java.util.Objects.requireNonNull;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The groups of many workers, merged into a new table for each partition of their keys. */
final class PartitionedGroups implements MorselSource {
    /** Few enough that a partition's table stays in the processor's cache. */
    private static final int GROUPS_PER_MORSEL = 1 << 15;

    private static final int MOST_PARTITION_BITS = 12;

    private final GroupLayout layout;
    private final int bits;
    private final List<Partitioning> partitionings;

    PartitionedGroups(GroupLayout layout, List<Groups> tables) {
        this.layout = layout;
        tables.forEach(groups -> groups.table().dropIndex());
        long total = tables.stream().mapToLong(groups -> groups.table().size()).sum();
        bits = Math.min(MOST_PARTITION_BITS, Long.SIZE - Long.numberOfLeadingZeros(total / GROUPS_PER_MORSEL));
        partitionings = tables.stream()
                .map(groups -> new Partitioning(groups, layout.keyTypes(), bits))
                .toList();
    }

    /** What must run first. */
    List<Stage> stages() {
        return List.of(() -> List.copyOf(partitionings));
    }

    @Override
    public int start() {
        return 1 << bits;
    }

    @Override
    public Reader newReader() {
        return new MergingReader();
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
                    .expectScattered(partitionings.stream()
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
