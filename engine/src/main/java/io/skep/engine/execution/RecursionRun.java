package io.skep.engine.execution;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.execution.pipeline.BatchStore;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.expression.Expression;
import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;

/** One run of a recursive CTE. It adds the stages of a further level for as long as the last one gave rows. */
final class RecursionRun {
    private final PhysicalPlan.Iterate plan;
    private final QueryContext context;
    private final StepBuilder steps;
    private final List<BatchStore> levels = new ArrayList<>();
    private long rows;

    /** Makes the stages that run the step once. */
    @FunctionalInterface
    interface StepBuilder {
        List<Stage> stages(BatchStore previous, BatchStore next);
    }

    RecursionRun(PhysicalPlan.Iterate plan, QueryContext context, StepBuilder steps) {
        this.plan = plan;
        this.context = context;
        this.steps = steps;
    }

    /** Where the rows of the next level go, starting with the anchor's. */
    BatchStore newLevel() {
        List<DataType> types = Expression.typesOf(plan.output());
        levels.add(new BatchStore(types, "a recursive CTE", context));
        return levels.getLast();
    }

    /** The stage that follows each level. */
    Stage afterLevel() {
        return Stage.unfolding(this::nextLevel);
    }

    private List<Stage> nextLevel() {
        BatchStore previous = levels.getLast();
        long added = Block.rowsIn(previous.blocks());
        rows += added;
        if (added == 0) {
            return List.of();
        }
        if (rows > plan.limits().rows() && plan.rowsNeeded() > plan.limits().rows()) {
            throw new SkepException(
                    ErrorClass.RECURSION_ROW_LIMIT_EXCEEDED,
                    "The recursive CTE has passed %d rows. If it does end, raise spark.sql.cteRecursionRowLimit."
                            .formatted(plan.limits().rows()));
        }
        if (rows >= plan.rowsNeeded()) {
            return List.of();
        }
        if (levels.size() > plan.limits().levels()) {
            throw new SkepException(
                    ErrorClass.RECURSION_LEVEL_LIMIT_EXCEEDED,
                    "The recursive CTE has passed %d levels. If it does end, raise spark.sql.cteRecursionLevelLimit."
                            .formatted(plan.limits().levels()));
        }
        List<Stage> stages = new ArrayList<>(steps.stages(previous, newLevel()));
        stages.add(afterLevel());
        return stages;
    }

    List<Block> blocks() {
        return levels.stream().flatMap(level -> level.blocks().stream()).toList();
    }

    void release() {
        levels.forEach(BatchStore::release);
    }
}
