package io.skep.engine.optimizer.subquery;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.SortKey;
import io.skep.engine.plan.Window;
import io.skep.engine.plan.WindowFunction;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.List;

/** Applies a limit to the rows of each key apart, by numbering them in a window. */
final class LimitPerKey {
    /** Rows, and the order that they were to come in. They may have more columns than before, for the keys to read. */
    private record Ordered(Plan rows, List<SortKey> order) {}

    private LimitPerKey() {}

    /** A plan with at least the columns of the limit. */
    static Plan of(Limit limit, List<? extends Expression> keys, ColumnFactory columns) {
        Ordered input = takeOrder(limit.input());
        Column number = columns.newColumn("row_number", SimpleType.INT, false);
        Plan numbered = new Window(
                List.copyOf(keys),
                input.order(),
                List.of(WindowFunction.Ranking.ROW_NUMBER),
                List.of(number),
                input.rows());
        if (limit.count() == 1 && limit.offset() < Integer.MAX_VALUE) {
            return new Filter(Comparison.equal(number, literal(limit.end())), numbered);
        }
        List<Expression> bounds = new ArrayList<>();
        if (limit.offset() > 0) {
            bounds.add(new Comparison(Operator.GREATER, number, literal(limit.offset())));
        }
        if (limit.count() != Limit.ALL) {
            bounds.add(new Comparison(Operator.LESS_OR_EQUAL, number, literal(limit.end())));
        }
        return Filter.of(bounds, numbered);
    }

    private static Literal literal(long number) {
        return new Literal(SimpleType.INT, (int) Math.min(number, Integer.MAX_VALUE));
    }

    private static Ordered takeOrder(Plan plan) {
        return switch (plan) {
            case Sort sort -> new Ordered(sort.input(), sort.keys());
            case Window window -> new Ordered(window, window.order());
            case Filter filter -> {
                Ordered below = takeOrder(filter.input());
                yield new Ordered(new Filter(filter.condition(), below.rows()), below.order());
            }
            case Project project -> {
                Ordered below = takeOrder(project.input());
                List<Expression> keys =
                        below.order().stream().map(SortKey::expression).toList();
                yield new Ordered(Plans.alsoPassing(project, keys, below.rows()), below.order());
            }
            default -> new Ordered(plan, List.of());
        };
    }
}
