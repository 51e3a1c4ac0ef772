package io.skep.engine.optimizer.subquery;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.PlanCopier;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Mark;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.ValuesList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decorrelates projections and filters over one certain row: that of an aggregate without keys, or of a SELECT without
 * FROM. The row's columns are added to each outer row, and the rest is computed there. So an outer row without
 * partners sees a count of 0, and whatever HAVING and the select list make of that.
 *
 * <pre>
 * (SELECT count(*) + 1 FROM u WHERE u.k = t.k)
 * becomes  coalesce(n, 0) + 1  over  Join(LEFT, t, Aggregate(count(*) AS n BY k, u))
 * </pre>
 */
final class OneRowSubquery {
    private static final Set<String> NULL_FOR_NO_ROWS =
            Set.of("any_value", "avg", "bool_and", "bool_or", "first", "last", "max", "min", "sum");

    private final Join join;
    private final ColumnFactory columns;
    private Plan rows;
    /** Whether the subquery's row has passed the filters so far. */
    private Expression present = Literal.TRUE;

    OneRowSubquery(Join join, ColumnFactory columns) {
        this.join = join;
        this.columns = columns;
        rows = join.left();
    }

    /** A plan with at least the join's columns, or null if the subquery has another shape. */
    @Nullable
    Plan rewrite() {
        // The original columns are defined last, when it is known whether they are NULL.
        Plan subquery = PlanCopier.copy(join.right(), columns);
        if (!add(subquery)) {
            return null;
        }
        Map<Column, Column> copies = Plans.byPlace(join.right().output(), subquery.output());
        require(join.condition().substitute(copies));
        if (join.mark() instanceof Mark(Column column, Expression test)) {
            Expression mark = Case.ifThenElse(present, test.substitute(copies), Literal.FALSE);
            return Project.adding(List.of(new Assignment(column, mark)), rows);
        }
        return switch (join.kind()) {
            case SEMI -> new Filter(present, rows);
            case ANTI -> new Filter(new Not(present), rows);
            case INNER -> withOriginalColumns(subquery.output(), new Filter(present, rows));
            default ->
                withOriginalColumns(
                        subquery.output().stream().map(this::ifPresent).toList(), rows);
        };
    }

    private Plan withOriginalColumns(List<? extends Expression> values, Plan input) {
        return Project.adding(Plans.assign(join.right().output(), values), input);
    }

    private boolean add(Plan plan) {
        switch (plan) {
            case ValuesList values
            when values.rows().size() == 1 ->
                define(Plans.assign(values.output(), values.rows().getFirst()));
            case Aggregate aggregate
            when aggregate.keys().isEmpty() -> {
                return addAggregate(aggregate);
            }
            case Project project when add(project.input()) -> define(project.assignments());
            case Filter filter when add(filter.input()) -> require(filter.condition());
            case Sort sort -> {
                return add(sort.input());
            }
            case Limit limit
            when limit.offset() == 0 && limit.count() > 0 -> {
                return add(limit.input());
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean addAggregate(Aggregate aggregate) {
        List<AggregateCall> calls = new ArrayList<>();
        List<Assignment> counts = new ArrayList<>();
        for (AggregateCall call : aggregate.calls()) {
            String name = call.function().name();
            if (name.equals("count")) {
                Column found = columns.copyOf(call.column()).asNullable();
                calls.add(new AggregateCall(found, call.function(), call.arguments(), call.distinct(), call.filter()));
                counts.add(new Assignment(call.column(), new Coalesce(List.of(found, new Literal(found.type(), 0L)))));
            } else if (NULL_FOR_NO_ROWS.contains(name)) {
                calls.add(call);
            } else {
                return false;
            }
        }
        CorrelatedFilters.Lifted groups = new CorrelatedFilters(Expressions.outputOf(join.left()), columns)
                .fromGroups(new Aggregate(List.of(), calls, aggregate.input()));
        if (groups == null) {
            return false;
        }
        rows = Project.adding(counts, new Join(JoinKind.LEFT, rows, groups.plan(), And.of(groups.terms())));
        return true;
    }

    private void define(List<Assignment> assignments) {
        List<Assignment> computed = assignments.stream()
                .filter(assignment -> !assignment.isPassThrough())
                .map(assignment -> new Assignment(assignment.column(), ifPresent(assignment.expression())))
                .toList();
        rows = Project.adding(computed, rows);
    }

    private void require(Expression condition) {
        if (!condition.equals(Literal.TRUE)) {
            Expression holds = And.of(present, Comparison.nullSafeEqual(condition, Literal.TRUE));
            Column column = columns.newColumn("present", holds);
            rows = Project.adding(List.of(new Assignment(column, holds)), rows);
            present = column;
        }
    }

    private Expression ifPresent(Expression value) {
        return Expressions.onlyIf(present, value);
    }
}
