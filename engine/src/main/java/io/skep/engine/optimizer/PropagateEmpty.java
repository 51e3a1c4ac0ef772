package io.skep.engine.optimizer;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.optimizer.rewrite.RowBounds;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Union;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.plan.WithShared;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Replaces what can give no rows by an empty list, and drops the work that such an input makes needless.
 *
 * <pre>Join(INNER, t, Filter(false, u))  becomes  Values()</pre>
 */
final class PropagateEmpty implements Rule {
    @Override
    public Plan apply(Plan plan) {
        return switch (plan) {
            case Filter filter when isNeverTrue(filter.condition()) -> ValuesList.empty(plan.output());
            case Filter filter when filter.condition().equals(Literal.TRUE) -> filter.input();
            case Limit limit when limit.count() == 0 -> ValuesList.empty(plan.output());
            case Aggregate aggregate when aggregate.keys().isEmpty() -> plan;
            case Join join -> join(join);
            case Union union -> union(union);
            case WithShared shared -> RowBounds.isEmpty(shared.body()) ? shared.body() : plan;
            default ->
                plan.inputs().size() == 1 && RowBounds.isEmpty(plan.inputs().getFirst())
                        ? ValuesList.empty(plan.output())
                        : plan;
        };
    }

    private static boolean isNeverTrue(Expression condition) {
        return And.termsOf(condition).stream().anyMatch(Literal.class::isInstance);
    }

    private static Plan join(Join join) {
        boolean noLeft = RowBounds.isEmpty(join.left());
        boolean noRight = RowBounds.isEmpty(join.right());
        if (!noLeft && !noRight && !isNeverTrue(join.condition())) {
            return join;
        }
        boolean keepsLeft = !noLeft
                && join.kind() != JoinKind.INNER
                && join.kind() != JoinKind.SEMI
                && join.kind() != JoinKind.RIGHT;
        boolean keepsRight = !noRight && join.kind().padsLeft();
        if (keepsLeft && keepsRight) {
            return join;
        }
        if (keepsLeft || keepsRight) {
            return padded(keepsLeft ? join.left() : join.right(), join);
        }
        return ValuesList.empty(join.output());
    }

    /** The rows of one side, none of which has a partner. */
    private static Plan padded(Plan side, Join join) {
        Set<Column> present = Expressions.outputOf(side);
        List<Assignment> assignments = new ArrayList<>();
        for (Column column : join.output()) {
            Expression padding = join.kind() == JoinKind.MARK ? Literal.FALSE : Literal.nullOf(column.type());
            assignments.add(new Assignment(column, present.contains(column) ? column : padding));
        }
        return new Project(assignments, side);
    }

    private static Plan union(Union union) {
        List<Plan> inputs = union.inputs().stream()
                .filter(input -> !RowBounds.isEmpty(input))
                .toList();
        return switch (inputs.size()) {
            case 0 -> ValuesList.empty(union.output());
            case 1 -> Plans.renamed(inputs.getFirst(), union.output());
            default -> inputs.size() == union.inputs().size() ? union : union.withInputs(inputs);
        };
    }
}
