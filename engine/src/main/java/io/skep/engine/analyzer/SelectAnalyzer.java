package io.skep.engine.analyzer;

import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.SortKey;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.syntax.Query;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Analyzes one SELECT and its ORDER BY. Every clause is first bound over the input rows. In an aggregate query the
 * {@link Grouping} then restates the later clauses over groups. The plan is built last, from the bottom up.
 */
final class SelectAnalyzer {
    private final Query.Select select;
    private final Context context;
    private final Scope scope;
    private final Block block;
    private Plan plan;

    private SelectAnalyzer(Query.Select select, Context context, @Nullable Scope outer) {
        Query from = select.from();
        Rows input = from == null ? Rows.of(ValuesList.ONE_EMPTY_ROW) : QueryAnalyzer.analyze(from, context, outer);
        this.select = select;
        this.context = context;
        this.scope = Scope.of(input.bindings(), context, outer);
        this.block = scope.block();
        this.plan = input.plan();
    }

    static Rows analyze(Query.Select select, List<Query.SortItem> order, Context context, @Nullable Scope outer) {
        return new SelectAnalyzer(select, context, outer).analyze(order);
    }

    private Rows analyze(List<Query.SortItem> order) {
        if (select.where() != null) {
            filter(Clause.WHERE.condition(select.where(), new Binder(context, scope)));
        }
        SelectList list = SelectList.bind(select.items(), context, scope);
        boolean aggregates = !select.groupBy().isEmpty()
                || select.having() != null
                || !block.aggregates().isEmpty();
        if (!aggregates) {
            return finish(list, new Ordering(list, context, scope).bindWithoutAggregates(order));
        }
        Grouping grouping =
                new Grouping(GroupingKeys.bind(select.groupBy(), list, context, scope), plan, context, scope);
        SelectList grouped = list.map(item -> grouping.liftItem(item.value(), item.position()));
        Expression having = select.having() == null ? Literal.TRUE : grouping.having(select.having(), list);
        List<SortKey> keys = new Ordering(list, context, scope).bind(order, grouping::liftReference);
        plan = grouping.toPlan();
        filter(having);
        return finish(grouped, keys);
    }

    private void filter(Expression condition) {
        plan = Filter.of(List.of(condition), block.attach(plan, List.of(condition)));
    }

    private Rows finish(SelectList list, List<SortKey> keys) {
        plan = block.attach(plan, list.values());
        Projection projection = new Projection(list, plan, context.columns());
        if (!select.distinct() && keys.isEmpty()) {
            return new Rows(projection.alone(), projection.bindings());
        }
        if (!select.distinct()) {
            Plan sorted = sort(projection.withInput(), keys, projection::reuse);
            return new Rows(Project.keeping(projection.columns(), sorted), projection.bindings());
        }
        list.values().forEach(value -> Types.requireDistinguishable(value.type(), "DISTINCT"));
        Plan distinct = Aggregate.distinct(projection.alone());
        return new Rows(sort(distinct, keys, key -> projection.reuseOnly(key, block)), projection.bindings());
    }

    private Plan sort(Plan input, List<SortKey> keys, UnaryOperator<Expression> overOutput) {
        if (keys.isEmpty()) {
            return input;
        }
        List<SortKey> restated = keys.stream()
                .map(key -> key.withExpression(overOutput.apply(key.expression())))
                .toList();
        return new Sort(
                restated,
                block.attach(input, restated.stream().map(SortKey::expression).toList()));
    }
}
