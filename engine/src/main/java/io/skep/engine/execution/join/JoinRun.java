package io.skep.engine.execution.join;

import static java.util.Objects.requireNonNull;

import io.skep.engine.execution.hash.RuntimeFilter;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.execution.pipeline.BatchStore;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.execution.pipeline.Progress;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.memory.Reservation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a {@link HashJoin}: the stages that build its table, and the operator and source that use it. */
public final class JoinRun {
    private final HashJoin join;
    private final QueryContext context;
    private final BuildLayout layout;
    private final BuildSink sink;
    private final Probes probes;
    private @Nullable JoinMethod method;

    public JoinRun(HashJoin join, QueryContext context) {
        this.join = join;
        this.context = context;
        layout = BuildLayout.of(join);
        sink = new BuildSink(layout, context);
        probes = Probes.of(join, context.kernels());
    }

    /** What the batches for {@link #buildSink()} must hold. */
    public List<Expression> buildValues() {
        return layout.values();
    }

    public Sink buildSink() {
        return sink;
    }

    /** What must run between the last build row and the first probe. */
    public Stage buildStage() {
        return Stage.unfolding(this::chooseMethod);
    }

    private List<Stage> chooseMethod() {
        BatchStore rows = sink.store();
        List<Block> blocks = rows.blocks();
        BuildSummary whole = sink.summary();
        long bytes = JoinTableBuilder.bytesFor(layout, whole, blocks);
        Reservation memory = context.memory().newReservation("a join");
        if (memory.tryReserveAhead(bytes) || blocks.size() <= 1) {
            method = new HeldJoin(new JoinTableBuilder(layout, whole, blocks, memory), rows, probes, memory);
        } else if (rows.heldBytes() > 0 && 2 * bytes < context.memory().free() + rows.heldBytes()) {
            // The table fits, but not beside the rows that it is copied from.
            return List.of(() -> List.of(rows.spillAll()), buildStage());
        } else {
            method = new SpilledJoin(layout, whole, rows, probes, context);
        }
        return method.buildStages();
    }

    /** What the scans of the probe side may drop, once the table is built. */
    public List<RuntimeFilter> runtimeFilters() {
        List<RuntimeFilter> filters = new ArrayList<>();
        if (join.remainderOf(join.probeSide()).dropsUnmatched()) {
            for (int i = 0; i < join.keys().size(); i++) {
                int key = i;
                if (layout.isFilterable(key) && join.keys().get(key).of(join.probeSide()) instanceof Column column) {
                    filters.add(new RuntimeFilter(column, () -> method().filterOf(key)));
                }
            }
        }
        return filters;
    }

    public Supplier<Operator> probe() {
        return () -> method().newProbe();
    }

    /** The rows that come after every probe: what is owed for build rows, or all the rows of a join that spilled. */
    public MorselSource rest() {
        return new MorselSource() {
            private @Nullable MorselSource chosen;

            @Override
            public int start() {
                chosen = method().rest();
                return chosen.start();
            }

            @Override
            public Reader newReader() {
                return requireNonNull(chosen).newReader();
            }

            @Override
            public Progress.Role role() {
                return layout.hasRemainder() ? Progress.Role.INNER : Progress.Role.SPILLED;
            }
        };
    }

    public void release() {
        method().release();
        method = null;
    }

    private JoinMethod method() {
        return requireNonNull(method);
    }
}
