package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.SortKey;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.setting.DialectSettings;
import io.skep.engine.syntax.Expr;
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
    private final Block block;
    private Scope scope;
    private Plan plan;

    private SelectAnalyzer(Query.Select select, Context context, @Nullable Scope outer) {
        Query from = select.from();
        Rows input = from == null ? Rows.of(ValuesList.ONE_EMPTY_ROW) : QueryAnalyzer.analyze(from, context, outer);
        // A grouping set that leaves a key out shows it as NULL.
        boolean hasSets = select.groupBy() != null && !select.groupBy().sets().isEmpty();
        List<Binding> columns =
                hasSets ? input.bindings().stream().map(Binding::asNullable).toList() : input.bindings();
        this.select = select;
        this.context = context;
        this.block = new Block(context, select.windows());
        this.scope = new Scope(Scope.Kind.INPUT, columns, block, outer);
        this.plan = input.plan();
    }

    static Rows analyze(Query.Select select, Context context, @Nullable Scope outer) {
        return analyze(new Query.OrderBy(List.of(), List.of(), select), context, outer);
    }

    static Rows analyze(Query.OrderBy order, Context context, @Nullable Scope outer) {
        Query.Select select = order.input() instanceof Query.Select plain ? plain : Query.Select.allOf(order.input());
        return new SelectAnalyzer(select, context, outer).analyze(order);
    }

    private Rows analyze(Query.OrderBy order) {
        if (select.where() != null) {
            filter(Clause.WHERE.condition(select.where(), new Binder(context, scope)));
        }
        if (select.groupBy() != null) {
            addTimeWindows(
                    select.groupBy().keys().stream().map(this::sessionBehind).toList());
        }
        SelectList list = SelectList.bind(select.items(), context, scope);
        boolean aggregates = select.groupBy() != null || !block.aggregates().isEmpty();
        if (select.having() != null && !aggregates) {
            if (context.settings().get(DialectSettings.HAVING_AS_WHERE)) {
                Binder binder = new Binder(context, scope.preferring(Scope.Kind.OUTPUT, list.bindings()));
                filter(Clause.WHERE.condition(select.having(), binder));
            } else {
                aggregates = true;
            }
        }
        Expression qualify = qualify(list, aggregates);
        Ordering ordering = new Ordering(list, context, scope);
        ordering.check(order.distribution());
        if (!aggregates) {
            return finish(list, qualify, ordering.bindWithoutAggregates(order.items()));
        }
        GroupingKeys groupingKeys = GroupingKeys.bind(select.groupBy(), list.beforeGenerators(block), context, scope);
        Grouping grouping = new Grouping(groupingKeys, plan, context, scope);
        SelectList grouped = list.map(item -> grouping.liftItem(item.value(), item.position()));
        Expr written = select.having();
        Expression having = written == null ? Literal.TRUE : grouping.bindHaving(written, list);
        boolean sealed = grouping.looksBeyond(list, having)
                || list.values().stream().anyMatch(value -> block.has(Deferred.Windowed.class, value));
        Expression groupedHaving = grouping.liftReference(having, written == null ? null : written.position());
        Expression groupedQualify = grouping.liftReference(qualify, null);
        List<SortKey> keys = ordering.bindOverGroups(order.items(), grouping, sealed);
        plan = grouping.toPlan();
        filter(groupedHaving);
        return finish(grouped, groupedQualify, keys);
    }

    /** Grouping by {@code window(...)} or {@code session_window(...)} gives the query a column of that name. */
    private void addTimeWindows(List<Expr> keys) {
        for (Expr key : keys) {
            if (key instanceof Expr.Call call && TimeWindows.namesColumn(call)) {
                Binder binder = new Binder(context, scope);
                Expression span = call.function().equals("window") ? binder.bind(call) : session(call, keys, binder);
                scope = scope.fallingBackOn(Scope.Kind.OUTPUT, List.of(Binding.of(call.function(), span)));
            }
        }
    }

    /** A key may name a session window by its alias. */
    private Expr sessionBehind(Expr key) {
        for (Expr item : select.items()) {
            if (item instanceof Expr.Alias(Expr.Call call, String alias)
                    && call.function().equals(TimeWindows.SESSION)
                    && key instanceof Expr.Name name
                    && block.nameCase().same(String.join(".", name.parts()), alias)) {
                return call;
            }
        }
        return key;
    }

    private Expression session(Expr.Call call, List<Expr> keys, Binder binder) {
        TimeWindows.Session session = TimeWindows.session(
                call, keys.stream().filter(key -> !key.equals(call)).toList(), binder);
        filter(session.isValid());
        Column span = context.columns().newColumn(call.function(), session.span());
        plan = Project.adding(
                List.of(new Assignment(span, session.span())), block.attach(plan, List.of(session.span())));
        return block.reuse(TimeWindows.sessionKey(call, binder), () -> span);
    }

    private Expression qualify(SelectList list, boolean aggregates) {
        Expr written = select.qualify();
        if (written == null) {
            return Literal.TRUE;
        }
        Binder binder = new Binder(context, scope.fallingBackOn(Scope.Kind.OUTPUT, list.aliases()));
        Expression condition = binder.typing().condition(binder.conditions().asFilter(written), "QUALIFY");
        if (Lists.append(list.values(), condition).stream()
                .noneMatch(value -> block.has(Deferred.Windowed.class, value))) {
            throw new SkepException(
                            ErrorClass.QUALIFY_REQUIRES_WINDOW_FUNCTION,
                            "QUALIFY filters by window functions, and the query has none. Use WHERE.")
                    .at(written.position());
        }
        if (!aggregates && block.hasAggregate(condition)) {
            throw new SkepException(
                            ErrorClass.QUALIFY_AGGREGATE_NOT_ALLOWED,
                            "QUALIFY can hold an aggregate only if the query has GROUP BY or selects one.")
                    .at(written.position());
        }
        return condition;
    }

    private void filter(Expression condition) {
        plan = Filter.of(List.of(condition), block.attach(plan, List.of(condition)));
    }

    private Rows finish(SelectList list, Expression qualify, List<SortKey> keys) {
        // The windows of the select list see the rows that QUALIFY drops.
        plan = block.attach(plan, Lists.append(list.values(), qualify));
        filter(qualify);
        Projection projection = new Projection(list, plan, block, context.columns());
        if (!select.distinct() && keys.isEmpty()) {
            return new Rows(projection.alone(), projection.bindings());
        }
        if (!select.distinct()) {
            Plan sorted = sort(projection.withInput(), keys, projection::reuse);
            return new Rows(Project.keeping(projection.columns(), sorted), projection.bindings());
        }
        list.values().forEach(value -> Types.requireDistinguishable(value.type(), "DISTINCT"));
        Plan distinct = Aggregate.distinct(projection.alone());
        return new Rows(sort(distinct, keys, projection::reuseOnly), projection.bindings());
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
