package io.skep.engine.execution.join;

import io.skep.engine.execution.hash.PartitionedRows;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins a partition of the build side with its counterpart. One that is still too large, as when many rows share a key
 * or there is no key, is taken in parts, and the probe rows make a pass over each.
 */
final class PartitionJoiner implements MorselSource.Reader {
    private final BuildLayout layout;
    private final BuildSummary whole;
    private final PartitionedRows buildSide;
    private final PartitionedRows probeSide;
    private final Probes probes;
    private final QueryContext context;
    private final Reservation memory;

    /** What is left of the pass. Each part gives batches until it gives null. */
    private final Deque<Supplier<@Nullable Batch>> parts = new ArrayDeque<>();

    private List<Block> buildBlocksLeft = List.of();
    private List<Block> probeBlocks = List.of();
    private ProbeHistory history = new ProbeHistory();

    PartitionJoiner(
            BuildLayout layout,
            BuildSummary whole,
            PartitionedRows buildSide,
            PartitionedRows probeSide,
            Probes probes,
            QueryContext context) {
        this.layout = layout;
        this.whole = whole;
        this.buildSide = buildSide;
        this.probeSide = probeSide;
        this.probes = probes;
        this.context = context;
        this.memory = context.memory().newReservation("a join");
    }

    @Override
    public void open(int partition) {
        parts.clear();
        history = new ProbeHistory();
        probeBlocks = probeSide.blocksOf(partition);
        buildBlocksLeft = List.of();
        if (!probeBlocks.isEmpty() || layout.hasRemainder()) {
            buildBlocksLeft = buildSide.blocksOf(partition);
            startPass(/* first= */ true);
        }
    }

    @Override
    public @Nullable Batch next() {
        if (parts.isEmpty()) {
            if (buildBlocksLeft.isEmpty()) {
                return null;
            }
            startPass(/* first= */ false);
        }
        Batch batch = parts.element().get();
        if (batch == null) {
            parts.remove();
            return Batch.EMPTY;
        }
        return batch;
    }

    private void startPass(boolean first) {
        memory.close();
        JoinTableBuilder builder = new JoinTableBuilder(layout, whole, takeBuildBlocks(), memory);
        history.startPass(first, buildBlocksLeft.isEmpty());
        run(builder.copy(), () -> run(builder.index(), () -> probe(builder.table())));
    }

    /** As many as fit, and always one if any is left. */
    private List<Block> takeBuildBlocks() {
        long share = context.memory().limit() / 2 / context.threads();
        int count = buildBlocksLeft.size();
        while (count > 1) {
            long bytes = JoinTableBuilder.bytesFor(layout, whole, buildBlocksLeft.subList(0, count));
            if (bytes <= context.bufferBytes() || (bytes <= share && memory.tryReserveAhead(bytes))) {
                break;
            }
            count = Math.ceilDiv(count, 2);
        }
        List<Block> taken = buildBlocksLeft.subList(0, count);
        buildBlocksLeft = buildBlocksLeft.subList(count, buildBlocksLeft.size());
        return taken;
    }

    private void run(List<Task> tasks, Runnable afterwards) {
        tasks.forEach(task -> parts.add(() -> task.step() ? Batch.EMPTY : null));
        parts.add(() -> {
            afterwards.run();
            return null;
        });
    }

    private void probe(JoinTable table) {
        memory.trim();
        Operator probe = probes.against(table, history);
        Iterator<Block> remaining = probeBlocks.iterator();
        parts.add(() -> {
            Batch pairs = probe.next();
            if (pairs != null || !remaining.hasNext()) {
                return pairs;
            }
            probe.accept(remaining.next().load());
            return Batch.EMPTY;
        });
        MorselSource remainder = new BuildRemainderSource(layout.join(), table);
        MorselSource.Reader reader = remainder.newReader();
        IntStream.range(0, remainder.start()).forEach(morsel -> {
            run(List.of(), () -> reader.open(morsel));
            parts.add(reader::next);
        });
    }

    @Override
    public void close() {
        memory.close();
    }
}
