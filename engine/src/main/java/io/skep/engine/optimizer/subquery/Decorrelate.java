package io.skep.engine.optimizer.subquery;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.DependentJoin;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a subquery into an ordinary join. Inner subqueries come first, so the right side holds none.
 *
 * <p>It tries the cheap ways first. A subquery that {@link LateralRows reads no table}, or that starts from {@link
 * OneRowSubquery one certain row}, is computed beside the outer row. Otherwise its correlated conditions are {@link
 * CorrelatedFilters lifted} into the join. What resists that is {@link DomainJoin run for all outer values at once}.
 */
public final class Decorrelate implements Rule {
    private final ColumnFactory columns;

    public Decorrelate(ColumnFactory columns) {
        this.columns = columns;
    }

    @Override
    public Plan apply(Plan plan) {
        if (!(plan instanceof DependentJoin dependent)) {
            return plan;
        }
        Join join = withoutNeedlessWork(dependent.join());
        Set<Column> outer = Expressions.outputOf(join.left());
        if (!Plans.reads(join.right(), outer)) {
            return join.kind().outputsRight() ? join : withOneRowIfEnough(join);
        }
        Plan joined = LateralRows.rewrite(join);
        if (joined == null) {
            joined = new OneRowSubquery(join, columns).rewrite();
        }
        if (joined == null) {
            joined = withLiftedFilters(join, outer);
        }
        if (joined == null) {
            joined = DomainJoin.rewrite(join, columns);
        }
        return Project.keeping(plan.output(), joined);
    }

    private @Nullable Plan withLiftedFilters(Join join, Set<Column> outer) {
        CorrelatedFilters.Lifted lifted = new CorrelatedFilters(outer, columns).lift(join.right());
        return lifted == null
                ? null
                : join.withSides(join.left(), lifted.plan())
                        .withCondition(And.of(And.of(lifted.terms()), join.condition()));
    }

    /** Strips from the top of an EXISTS or IN what cannot change its answer. */
    private static Join withoutNeedlessWork(Join join) {
        if (join.kind().outputsRight()) {
            return join;
        }
        return switch (join.right()) {
            case Sort sort -> withoutNeedlessWork(join.withSides(join.left(), sort.input()));
            case Limit limit
            when limit.offset() == 0 && limit.count() > 0 && ignoresRightColumns(join) ->
                withoutNeedlessWork(join.withSides(join.left(), limit.input()));
            case Project project
            when ignoresRightColumns(join) || isCorrelatedAndPure(project, join) -> {
                Map<Column, Expression> definitions = project.definitions();
                yield withoutNeedlessWork(join.withExpressions(expression -> expression.substitute(definitions))
                        .withSides(join.left(), project.input()));
            }
            case Aggregate(List<Assignment> keys, List<AggregateCall> calls, Plan input)
            when !keys.isEmpty() && (calls.isEmpty() || ignoresRightColumns(join)) ->
                withoutNeedlessWork(join.withSides(join.left(), new Project(keys, input)));
            default -> join;
        };
    }

    private static boolean isCorrelatedAndPure(Project project, Join join) {
        return Plans.nodeReads(project, Expressions.outputOf(join.left()))
                && Expressions.allDeterministic(project.expressions());
    }

    private static boolean ignoresRightColumns(Join join) {
        return !Plans.nodeReads(join, Expressions.outputOf(join.right()));
    }

    private static Join withOneRowIfEnough(Join join) {
        return ignoresRightColumns(join) ? join.withSides(join.left(), new Limit(0, 1, join.right())) : join;
    }
}
