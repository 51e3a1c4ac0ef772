package io.skep.engine.execution.aggregate;

import static java.util.Objects.requireNonNull;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.DoubleBuilder;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.Selector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The results of an aggregation: the keys, and then the values of the calls. */
public final class AggregateSource implements MorselSource {
    /** Few enough that a partition's table stays in the processor's cache. */
    private static final int GROUPS_PER_MORSEL = 1 << 15;

    private static final int MOST_PARTITION_BITS = 12;

    private final Supplier<List<Groups>> input;
    private final List<DataType> keyTypes;
    private final Supplier<Aggregation> aggregations;
    private final QueryContext context;
    private List<Groups> tables = List.of();
    private List<Partitioning> partitionings = List.of();
    private int morsels;

    AggregateSource(
            Supplier<List<Groups>> input,
            List<DataType> keyTypes,
            Supplier<Aggregation> aggregations,
            QueryContext context) {
        this.input = input;
        this.keyTypes = keyTypes;
        this.aggregations = aggregations;
        this.context = context;
    }

    /** The stage that partitions the workers' groups. A lone worker's need no merging. */
    public List<Task> partition() {
        tables = input.get();
        tables.forEach(groups -> groups.table().dropIndex());
        long total = tables.stream().mapToLong(groups -> groups.table().size()).sum();
        if (tables.size() == 1) {
            morsels = (int) Math.ceilDiv(total, GROUPS_PER_MORSEL);
            return List.of();
        }
        int bits = Math.min(MOST_PARTITION_BITS, Long.SIZE - Long.numberOfLeadingZeros(total / GROUPS_PER_MORSEL));
        morsels = 1 << bits;
        partitionings = tables.stream()
                .map(groups -> new Partitioning(groups, keyTypes, bits))
                .toList();
        return List.copyOf(partitionings);
    }

    public void release() {
        tables.forEach(groups -> groups.memory().close());
        tables = List.of();
        partitionings = List.of();
    }

    @Override
    public int start() {
        return morsels;
    }

    @Override
    public Reader newReader() {
        return partitionings.isEmpty() ? new RangeReader() : new MergingReader();
    }

    private static Batch results(Groups groups, int from, int count, Aggregation aggregation) {
        List<Vector> columns = new ArrayList<>();
        for (Vector key : groups.table().keys().slice(from, count).columns()) {
            columns.add(withoutNegativeZero(key));
        }
        columns.addAll(aggregation.results(groups.states(), from, count));
        return new Batch(count, columns);
    }

    /** The two zeros are one group, whose key is 0.0 whichever came first. */
    private static Vector withoutNegativeZero(Vector key) {
        Vector stored = key instanceof DictionaryVector picked ? picked.dictionary() : key;
        if (!(stored instanceof DoubleVector)) {
            return key;
        }
        DoubleBuilder builder = new DoubleBuilder();
        builder.appendAll(key);
        DoubleVector copy = (DoubleVector) builder.build();
        for (int row = 0; row < copy.size(); row++) {
            copy.values()[row] += 0.0;
        }
        return copy;
    }

    /** Reads ranges of the only table. */
    private final class RangeReader implements Reader {
        private final Aggregation aggregation = aggregations.get();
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
            return count == 0 ? null : results(groups, next - count, count, aggregation);
        }
    }

    /** Merges one partition of every table, giving empty batches meanwhile, and then gives its results. */
    private final class MergingReader implements Reader {
        private final Aggregation aggregation = aggregations.get();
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
            merged = new Groups(keyTypes, aggregation, context.memory());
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
            return count == 0 ? null : results(target, position - count, count, aggregation);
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
