package io.skep.engine.optimizer;

import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import java.util.Set;

/** Drops a sort whose order is lost: below a join, another sort, or an aggregation that cannot tell. */
final class RemoveSorts implements Rule {
    private static final Set<String> BLIND_TO_ORDER = Set.of("count", "min", "max");

    @Override
    public Plan apply(Plan plan) {
        boolean losesOrder = switch (plan) {
            case Join join -> true;
            case Sort sort -> true;
            case Aggregate aggregate ->
                aggregate.calls().stream()
                        .allMatch(
                                call -> BLIND_TO_ORDER.contains(call.function().name()));
            default -> false;
        };
        return losesOrder && Expressions.allDeterministic(plan.expressions())
                ? plan.mapInputs(RemoveSorts::unsorted)
                : plan;
    }

    private static Plan unsorted(Plan plan) {
        if (plan instanceof Sort sort) {
            return sort.input();
        }
        boolean keepsOrder = plan instanceof Project || plan instanceof Filter;
        return keepsOrder && Expressions.allDeterministic(plan.expressions())
                ? plan.mapInputs(RemoveSorts::unsorted)
                : plan;
    }
}
