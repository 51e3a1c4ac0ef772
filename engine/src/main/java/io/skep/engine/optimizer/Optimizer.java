package io.skep.engine.optimizer;

import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.plan.Plan;

/** Rewrites the plans of one statement. It has no rules yet. */
public final class Optimizer {
    public Optimizer(QueryEnvironment environment, ColumnFactory columns, FunctionRegistry functions) {}

    /** A plan with the same rows and the same output columns. */
    public Plan optimize(Plan plan) {
        return plan;
    }
}
