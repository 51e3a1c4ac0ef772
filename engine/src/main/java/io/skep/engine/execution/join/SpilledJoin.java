package io.skep.engine.execution.join;

import io.skep.engine.codegen.Projection;
import io.skep.engine.execution.hash.HashBits;
import io.skep.engine.execution.hash.KeyFilter;
import io.skep.engine.execution.hash.KeyFilterBuilder;
import io.skep.engine.execution.hash.KeyRange;
import io.skep.engine.execution.hash.PartitionedRows;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.execution.pipeline.BatchStore;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.expression.Expression;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A join whose build side does not fit in memory. Both sides are dealt out to disk by the hash of their keys, and
 * {@link PartitionJoiner} then joins one pair of partitions at a time.
 */
final class SpilledJoin implements JoinMethod {
    /** Larger tables would save nothing, and miss the processor's cache more. */
    private static final long AMPLE_TABLE_BYTES = 16L << 20;

    private final BuildLayout layout;
    private final BuildSummary whole;
    private final BatchStore rows;
    private final Probes probes;
    private final QueryContext context;
    private final PartitionedRows buildSide;
    private final PartitionedRows probeSide;
    private final Reservation filterMemory;
    private final Map<Integer, KeyFilterBuilder> filterBuilders = new HashMap<>();
    private final List<KeyFilter> filters;

    SpilledJoin(BuildLayout layout, BuildSummary whole, BatchStore rows, Probes probes, QueryContext context) {
        this.layout = layout;
        this.whole = whole;
        this.rows = rows;
        this.probes = probes;
        this.context = context;
        long share = (context.memory().free() + rows.heldBytes()) / 8 / context.threads();
        long wanted = JoinTableBuilder.bytesFor(layout, whole, rows.blocks()) / Math.clamp(share, 1, AMPLE_TABLE_BYTES);
        HashBits bits = HashBits.forPartitions(wanted + 1, context.bufferBytes());
        HashJoin join = layout.join();
        List<DataType> probeTypes =
                Expression.typesOf(join.input(join.probeSide()).output());
        buildSide = new PartitionedRows(layout.types(), layout.keyTypes(), bits, context);
        probeSide = new PartitionedRows(probeTypes, layout.keyTypes(), bits, context);
        filterMemory = context.memory().newReservation("a join");
        filters = new ArrayList<>(whole.ranges());
    }

    @Override
    public List<Stage> buildStages() {
        return List.of(this::dealBuildRows, Stage.of(this::finishFilters));
    }

    private List<Task> dealBuildRows() {
        startFilters();
        Queue<Block> blocks = new ConcurrentLinkedQueue<>(rows.blocks());
        return Stream.generate(() -> dealer(blocks)).limit(context.threads()).toList();
    }

    /** A filter spares the disk the probe rows that match nothing. Where it would be large, the range must do. */
    private void startFilters() {
        HashJoin join = layout.join();
        if (!join.remainderOf(join.probeSide()).dropsUnmatched()) {
            return;
        }
        for (int key = 0; key < filters.size(); key++) {
            KeyRange range = whole.ranges().get(key);
            if (!range.isEmpty()
                    && KeyFilterBuilder.bytesFor(whole.rows(), range)
                            < context.memory().free() / 8) {
                filterBuilders.put(key, new KeyFilterBuilder(whole.rows(), range, filterMemory));
            }
        }
    }

    private Task dealer(Queue<Block> blocks) {
        PartitionedRows.Writer writer = buildSide.newWriter();
        return () -> {
            Block block = blocks.poll();
            if (block == null) {
                writer.close();
                return false;
            }
            Batch batch = block.load();
            Batch keys = layout.keysOf(batch);
            writer.add(batch, keys);
            addToFilters(keys);
            return true;
        };
    }

    private synchronized void addToFilters(Batch keys) {
        filterBuilders.forEach((key, builder) -> builder.add(keys.column(key)));
    }

    private void finishFilters() {
        rows.release();
        filterBuilders.forEach((key, builder) -> filters.set(key, builder.build()));
        filterBuilders.clear();
    }

    @Override
    public KeyFilter filterOf(int key) {
        return filters.get(key);
    }

    @Override
    public Operator newProbe() {
        Projection keys = probes.keys().get();
        PartitionedRows.Writer writer = probeSide.newWriter();
        return new Operator() {
            @Override
            public void accept(Batch batch) {
                writer.add(batch, keys.project(batch));
            }

            @Override
            public @Nullable Batch next() {
                return null;
            }

            @Override
            public void finish() {
                writer.close();
            }
        };
    }

    @Override
    public MorselSource rest() {
        return new MorselSource() {
            @Override
            public int start() {
                filters.clear();
                filterMemory.close();
                return buildSide.bits().partitions();
            }

            @Override
            public Reader newReader() {
                return new PartitionJoiner(layout, whole, buildSide, probeSide, probes, context);
            }
        };
    }

    @Override
    public void release() {
        filterMemory.close();
        buildSide.release();
        probeSide.release();
    }
}
