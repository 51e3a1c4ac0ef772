package io.skep.engine.session;

import io.skep.engine.command.StatementContext;
import io.skep.engine.error.SkepException;
import io.skep.engine.execution.ExecutionResources;
import io.skep.engine.execution.PhysicalPlanner;
import io.skep.engine.execution.QueryExecution;
import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.plan.Plan;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A query, which is optimized and started when its first rows are asked for. */
final class RunningQuery implements RunningStatement {
    private final Plan analyzed;
    private final StructType schema;
    private final StatementContext context;
    private final ExecutionResources resources;
    private final Consumer<RunningStatement> onClose;
    private volatile @Nullable QueryExecution execution;
    private volatile boolean cancelled;
    private @Nullable SkepException failure;

    RunningQuery(
            Plan analyzed, StatementContext context, ExecutionResources resources, Consumer<RunningStatement> onClose) {
        this.analyzed = analyzed;
        this.schema = StatementContext.schemaOf(analyzed);
        this.context = context;
        this.resources = resources;
        this.onClose = onClose;
    }

    @Override
    public StructType schema() {
        return schema;
    }

    @Override
    public @Nullable Batch next() {
        if (failure != null) {
            throw failure;
        }
        try {
            return execution().next();
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError cause) {
            failure = SkepException.from(cause);
            cancel();
            throw failure;
        }
    }

    private QueryExecution execution() {
        QueryExecution running = execution;
        if (running == null) {
            PhysicalPlan plan = PhysicalPlanner.plan(context.optimize(analyzed));
            running = new QueryExecution(plan, context.environment(), resources, context.log());
            execution = running;
            if (cancelled) {
                running.cancel();
            }
        }
        return running;
    }

    @Override
    public void cancel() {
        cancelled = true;
        QueryExecution running = execution;
        if (running != null) {
            running.cancel();
        }
    }

    @Override
    public void close() {
        cancel();
        onClose.accept(this);
    }
}
