package io.skep.engine.optimizer.rewrite;

import io.skep.engine.plan.Plan;

/** Rewrites one node, whose inputs are done. It returns that same node when it has nothing to do. */
public interface Rule {
    Plan apply(Plan plan);

    default Plan applyEverywhere(Plan plan) {
        return plan.transformUp(this::apply);
    }
}
