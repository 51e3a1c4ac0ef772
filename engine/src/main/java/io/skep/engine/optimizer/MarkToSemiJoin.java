package io.skep.engine.optimizer;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Mark;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns EXISTS or IN into a semi join, and NOT EXISTS into an anti join, where a filter demands it. NOT IN stays a mark
 * join, which can hash its key and still mind NULLs.
 *
 * <pre>Filter(m, Join(MARK m = x = y, t, u))  becomes  Join(SEMI, t, u, x = y)</pre>
 */
final class MarkToSemiJoin implements Rule {
    @Override
    public Plan apply(Plan plan) {
        if (!(plan instanceof Filter(Expression condition, Join join)) || join.mark() == null) {
            return plan;
        }
        Mark mark = join.mark();
        List<Expression> rest = new ArrayList<>(And.termsOf(condition));
        boolean wanted = rest.remove(mark.column());
        if (!wanted && !(isNeverNull(mark.test()) && rest.remove(new Not(mark.column())))) {
            return plan;
        }
        JoinKind kind = wanted ? JoinKind.SEMI : JoinKind.ANTI;
        Join filtering = new Join(kind, join.left(), join.right(), And.of(join.condition(), mark.test()));
        Assignment known = new Assignment(mark.column(), wanted ? Literal.TRUE : Literal.FALSE);
        return Filter.of(rest, Project.adding(List.of(known), filtering));
    }

    private static boolean isNeverNull(Expression test) {
        return And.termsOf(test).stream()
                .allMatch(term ->
                        term instanceof Comparison comparison && comparison.operator() == Operator.NULL_SAFE_EQUAL);
    }
}
