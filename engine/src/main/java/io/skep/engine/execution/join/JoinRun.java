package io.skep.engine.execution.join;

import static java.util.Objects.requireNonNull;

import io.skep.engine.codegen.Projection;
import io.skep.engine.execution.hash.IntegerReader;
import io.skep.engine.execution.hash.RuntimeFilter;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.execution.pipeline.BatchStore;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BytesBuilder;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a {@link HashJoin}: the stages that build its table, and the operator and source that use it. */
public final class JoinRun {
    private final HashJoin join;
    private final QueryContext context;

    /** What is kept of each build row: its columns, and then any keys that are not among them. */
    private final List<Expression> stored;

    private final BatchStore batches;
    private final Reservation memory;
    private @Nullable JoinTable table;

    public JoinRun(HashJoin join, QueryContext context) {
        this.join = join;
        this.context = context;
        stored = new ArrayList<>(join.input(join.buildSide()).output());
        for (Expression key : join.keysOf(join.buildSide())) {
            if (!stored.contains(key)) {
                stored.add(key);
            }
        }
        batches = new BatchStore(Expression.typesOf(stored), context.memory().newReservation("a join"));
        memory = context.memory().newReservation("a join");
    }

    /** What the batches for {@link #buildSink()} must hold. */
    public List<Expression> buildValues() {
        return stored;
    }

    public Sink buildSink() {
        return batches;
    }

    /** What must run between the last build row and the first probe. */
    public List<Stage> buildStages() {
        Vector[] columns = new Vector[stored.size()];
        return List.of(() -> concatenate(columns), () -> index(columns));
    }

    /** A task for each column. */
    private List<Task> concatenate(Vector[] columns) {
        List<Batch> parts = batches.batches();
        int rows = rowsIn(parts);
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            int column = i;
            tasks.add(Task.of(() -> columns[column] = concatenate(parts, column, rows)));
        }
        return tasks;
    }

    private FlatVector concatenate(List<Batch> parts, int column, int rows) {
        long bytes = parts.stream()
                .mapToLong(part -> part.column(column).flatBytes())
                .sum();
        memory.grow(bytes);
        VectorBuilder builder = VectorBuilder.of(stored.get(column).type());
        builder.ensureCapacity(rows);
        if (builder instanceof BytesBuilder strings) {
            strings.ensureDataCapacity(bytes - 2L * Integer.BYTES * rows);
        }
        parts.forEach(part -> builder.appendAll(part.column(column)));
        return builder.build();
    }

    private List<Task> index(Vector[] columns) {
        int rows = rowsIn(batches.batches());
        batches.release();
        List<Vector> payload = List.of(columns)
                .subList(0, join.input(join.buildSide()).output().size());
        List<Vector> keys = join.keysOf(join.buildSide()).stream()
                .map(key -> columns[stored.indexOf(key)])
                .toList();
        JoinIndex index = new JoinIndex(join, new Batch(rows, keys), memory);
        table = new JoinTable(new Batch(rows, payload), index, new boolean[hasBuildRemainder() ? rows : 0]);
        return List.of(index::addSomeRows);
    }

    private static int rowsIn(List<Batch> parts) {
        return Capacity.grown(0, parts.stream().mapToLong(Batch::size).sum());
    }

    /** What the scans of the probe side may drop, once the table is built. */
    public List<RuntimeFilter> runtimeFilters() {
        List<RuntimeFilter> filters = new ArrayList<>();
        if (join.remainderOf(join.probeSide()).dropsUnmatched()) {
            for (int i = 0; i < join.keys().size(); i++) {
                int place = i;
                HashJoin.Key key = join.keys().get(i);
                if (!key.nullSafe()
                        && key.of(join.probeSide()) instanceof Column column
                        && IntegerReader.reads(column.type())) {
                    filters.add(new RuntimeFilter(column, () -> table().index().filterOf(place)));
                }
            }
        }
        return filters;
    }

    public Supplier<Operator> probe() {
        Supplier<Projection> keys = context.kernels()
                .projection(
                        join.keysOf(join.probeSide()),
                        join.input(join.probeSide()).output());
        Supplier<PairTests> tests = PairTests.of(join, context.kernels());
        return () -> new JoinProbe(join, table(), keys.get(), tests.get());
    }

    /** Whether build rows are given once all probes are done, as by an outer join that builds its outer side. */
    public boolean hasBuildRemainder() {
        return join.remainderOf(join.buildSide()) != HashJoin.Remainder.NOTHING;
    }

    public MorselSource buildRemainder() {
        return new BuildRemainderSource(join, this::table);
    }

    public void release() {
        table = null;
        memory.close();
    }

    private JoinTable table() {
        return requireNonNull(table);
    }
}
