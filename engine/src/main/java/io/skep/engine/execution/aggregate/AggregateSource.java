package io.skep.engine.execution.aggregate;

import io.skep.engine.execution.hash.PartitionedRows;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.pipeline.Task;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The results of an aggregation: the keys, and then the values of the calls. */
public final class AggregateSource implements MorselSource {
    /** Folding does work for each pair of tables, so beyond this many it is cheaper to copy them. */
    private static final int MOST_TABLES_TO_FOLD = 4;

    private final Supplier<List<BoundedGroups>> input;
    private final GroupLayout layout;
    private final PartitionedRows overflow;
    private List<Groups> tables = List.of();

    /** Null if the groups are on disk. */
    private @Nullable MorselSource held;

    AggregateSource(Supplier<List<BoundedGroups>> input, GroupLayout layout, PartitionedRows overflow) {
        this.input = input;
        this.layout = layout;
        this.overflow = overflow;
    }

    /** The stage that brings the workers' groups together: on disk, if any are there already. */
    public Stage gather() {
        return Stage.unfolding(() -> {
            List<BoundedGroups> workers = input.get();
            if (overflow.isEmpty()) {
                return gatherInMemory(
                        workers.stream().map(BoundedGroups::groups).toList());
            }
            workers.forEach(BoundedGroups::startEviction);
            return List.of(() ->
                    workers.stream().<Task>map(worker -> worker::evictSome).toList());
        });
    }

    private List<Stage> gatherInMemory(List<Groups> all) {
        tables = all;
        tables.forEach(groups -> groups.memory().trim());
        if (tables.size() <= MOST_TABLES_TO_FOLD) {
            FoldedGroups folded = new FoldedGroups(layout, tables);
            held = folded;
            return folded.stages();
        }
        PartitionedGroups partitioned = new PartitionedGroups(layout, tables);
        held = partitioned;
        return partitioned.stages();
    }

    public void release() {
        tables.forEach(groups -> groups.memory().close());
        tables = List.of();
        held = null;
        overflow.release();
    }

    @Override
    public int start() {
        return held == null ? overflow.bits().partitions() : held.start();
    }

    @Override
    public Reader newReader() {
        return held == null ? new SpilledGroupsReader(layout, overflow) : held.newReader();
    }
}
