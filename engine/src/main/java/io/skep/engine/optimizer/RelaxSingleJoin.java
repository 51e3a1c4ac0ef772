package io.skep.engine.optimizer;

import io.skep.engine.expression.Literal;
import io.skep.engine.optimizer.rewrite.RowBounds;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Plan;

/** Drops a scalar subquery's check for a second row where there can be none, which frees the join for other rules. */
final class RelaxSingleJoin implements Rule {
    @Override
    public Plan apply(Plan plan) {
        if (!(plan instanceof Join join) || join.kind() != JoinKind.SINGLE || !RowBounds.matchesAtMostOnce(join)) {
            return plan;
        }
        boolean alwaysMatches = join.condition().equals(Literal.TRUE) && RowBounds.hasExactlyOneRow(join.right());
        return new Join(alwaysMatches ? JoinKind.INNER : JoinKind.LEFT, join.left(), join.right(), join.condition());
    }
}
