package io.skep.engine.optimizer;

import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Scan;

/** Guesses how many rows a plan gives. */
public final class Estimator {
    public double rows(Plan plan) {
        return plan instanceof Scan scan
                ? (double) scan.source().estimatedRows()
                : plan.inputs().stream().mapToDouble(this::rows).max().orElse(1);
    }
}
