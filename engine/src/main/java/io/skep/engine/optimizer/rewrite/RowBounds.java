package io.skep.engine.optimizer.rewrite;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.plan.Window;
import io.skep.engine.plan.WindowFunction;
import java.util.HashSet;
import java.util.Set;

/** What is certain of the number of a plan's rows, whatever the data. */
public final class RowBounds {
    private RowBounds() {}

    public static boolean isEmpty(Plan plan) {
        return plan instanceof ValuesList values && values.rows().isEmpty();
    }

    public static boolean hasExactlyOneRow(Plan plan) {
        return switch (plan) {
            case Aggregate aggregate -> aggregate.keys().isEmpty();
            case ValuesList values -> values.rows().size() == 1;
            case Project project -> hasExactlyOneRow(project.input());
            default -> false;
        };
    }

    public static boolean hasAtMostOneRow(Plan plan) {
        return isUniqueOn(plan, Set.of());
    }

    /** Whether no left row can be in two pairs. */
    public static boolean matchesAtMostOnce(Join join) {
        return isUniqueOn(join.right(), fixedBy(join.condition(), join.right()));
    }

    /** Whether no two rows agree in all of {@code columns}. */
    private static boolean isUniqueOn(Plan plan, Set<Column> columns) {
        return switch (plan) {
            case Aggregate aggregate -> columns.containsAll(aggregate.keyColumns());
            case ValuesList values -> values.rows().size() <= 1;
            case Limit limit -> limit.count() <= 1 || isUniqueOn(limit.input(), columns);
            case Window window -> isNumberedBy(window, columns) || isUniqueOn(window.input(), columns);
            case Sort sort -> isUniqueOn(sort.input(), columns);
            case Filter(Expression condition, Plan input) -> {
                Set<Column> fixed = fixedBy(condition, input);
                fixed.addAll(columns);
                yield isUniqueOn(input, fixed);
            }
            case Project project -> isUniqueOn(project.input(), originsOf(columns, project));
            case Join join -> !join.kind().padsLeft() && keepsLeftRowsApart(join) && isUniqueOn(join.left(), columns);
            default -> false;
        };
    }

    private static boolean isNumberedBy(Window window, Set<Column> columns) {
        int place = window.functions().indexOf(WindowFunction.Ranking.ROW_NUMBER);
        return place >= 0 && columns.contains(window.added().get(place)) && columns.containsAll(window.partition());
    }

    private static boolean keepsLeftRowsApart(Join join) {
        return !join.kind().outputsRight() || join.kind() == JoinKind.SINGLE || matchesAtMostOnce(join);
    }

    /** The columns of {@code plan} that {@code condition} ties to a value from outside it. */
    private static Set<Column> fixedBy(Expression condition, Plan plan) {
        Set<Column> own = Expressions.outputOf(plan);
        Set<Column> fixed = new HashSet<>();
        for (Expression term : And.termsOf(condition)) {
            JoinKey key = JoinKey.of(term, own);
            if (key != null && key.right() instanceof Column column) {
                fixed.add(column);
            }
        }
        return fixed;
    }

    private static Set<Column> originsOf(Set<Column> columns, Project project) {
        Set<Column> origins = new HashSet<>();
        for (Assignment assignment : project.assignments()) {
            if (columns.contains(assignment.column()) && assignment.expression() instanceof Column origin) {
                origins.add(origin);
            }
        }
        return origins;
    }
}
