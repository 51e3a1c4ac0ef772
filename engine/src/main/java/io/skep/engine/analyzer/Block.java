package io.skep.engine.analyzer;

import static java.util.Objects.requireNonNull;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.DependentJoin;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Mark;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.syntax.Expr;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The subqueries and aggregates that the expressions of one SELECT, or one join condition, have left columns for. */
final class Block {
    private final ColumnFactory columns;
    private final Map<Column, Deferred> deferred = new HashMap<>();
    private final Map<AggregateKey, AggregateCall> aggregates = new LinkedHashMap<>();
    private final IdentityHashMap<Expr, Expression> meanings = new IdentityHashMap<>();

    /** How to compute a column once there is a plan to add it to. */
    private sealed interface Deferred {}

    /** {@code test} is that of the mark, and TRUE for a scalar subquery. */
    private record Subquery(JoinKind kind, Plan plan, Expression test) implements Deferred {}

    private record Computed(Expression value) implements Deferred {}

    private record AggregateKey(
            BoundAggregate function, List<Expression> arguments, boolean distinct, Expression filter) {}

    Block(ColumnFactory columns) {
        this.columns = columns;
    }

    void remember(Expr written, Expression meaning) {
        meanings.put(written, meaning);
    }

    /** What this very node was bound to, or null if it has not been. */
    @Nullable
    Expression meaningOf(Expr written) {
        return meanings.get(written);
    }

    /** The outer columns that the subquery behind a column reads. */
    Set<Column> correlationsOf(Expression column) {
        return deferred.get(column) instanceof Subquery subquery ? Correlation.outerColumns(subquery.plan()) : Set.of();
    }

    /** The value of a plan with one column. */
    Column scalarSubquery(Plan plan) {
        Column value = plan.output().getFirst().asNullable();
        deferred.put(value, new Subquery(JoinKind.SINGLE, plan, Literal.TRUE));
        return value;
    }

    /** Whether some row of a plan passes a test. */
    Column markSubquery(String name, Plan plan, Expression test) {
        Column mark = columns.newColumn(name, test);
        deferred.put(mark, new Subquery(JoinKind.MARK, plan, test));
        return mark;
    }

    /** An expression that may be copied. A random value is drawn once, into a column. */
    Expression shared(Expression value) {
        if (value.isDeterministic()) {
            return value;
        }
        Column column = columns.newColumn("drawn", value);
        deferred.put(column, new Computed(value));
        return column;
    }

    /** Equal calls share a column. */
    Column aggregate(BoundAggregate function, List<Expression> arguments, boolean distinct, Expression filter) {
        AggregateKey key = new AggregateKey(
                function,
                arguments.stream().map(Computations::canonical).toList(),
                distinct,
                Computations.canonical(filter));
        AggregateCall call = aggregates.computeIfAbsent(key, unused -> {
            Column column = columns.newColumn(function.name(), function.resultType(), function.nullable());
            return new AggregateCall(column, function, arguments, distinct, filter);
        });
        return call.column();
    }

    List<AggregateCall> aggregates() {
        return List.copyOf(aggregates.values());
    }

    boolean isDeferred(Column column) {
        return deferred.containsKey(column);
    }

    boolean hasAggregate(Expression expression) {
        if (aggregates.isEmpty()) {
            return false;
        }
        Set<Column> read = reads(expression);
        return aggregates.values().stream().map(AggregateCall::column).anyMatch(read::contains);
    }

    boolean isDeterministic(Expression expression) {
        return expression.isDeterministic()
                && reads(expression).stream().noneMatch(column -> deferred.get(column) instanceof Computed);
    }

    /** The columns that an expression reads, itself or through its subqueries. */
    Set<Column> reads(Expression expression) {
        Set<Column> found = expression.columns();
        for (Column column : List.copyOf(found)) {
            needs(column).forEach(needed -> found.addAll(reads(needed)));
        }
        return found;
    }

    /** Adds to a plan the deferred columns that the expressions read and that it does not have yet. */
    Plan attach(Plan input, Collection<? extends Expression> expressions) {
        if (deferred.isEmpty()) {
            return input;
        }
        Plan plan = input;
        for (Expression expression : expressions) {
            for (Column column : expression.columns()) {
                if (isDeferred(column) && !plan.output().contains(column)) {
                    plan = attachOne(attach(plan, needs(column)), column);
                }
            }
        }
        return plan;
    }

    /** Changes what a deferred column is computed from. Any other column is left alone. */
    void rewrite(Column column, UnaryOperator<Expression> rewrite) {
        switch (deferred.get(column)) {
            case Subquery(JoinKind kind, Plan plan, Expression test) -> {
                // The subquery's own result is a deferred column too, and must not be entered again.
                deferred.remove(column);
                Plan changed = plan.transformUp(node -> node.withExpressions(rewrite));
                deferred.put(column, new Subquery(kind, changed, rewrite.apply(test)));
            }
            case Computed(Expression value) -> deferred.put(column, new Computed(rewrite.apply(value)));
            case null -> {}
        }
    }

    private Plan attachOne(Plan input, Column column) {
        return switch (requireNonNull(deferred.get(column))) {
            case Subquery(JoinKind kind, Plan plan, Expression test) -> {
                Mark mark = kind == JoinKind.MARK ? new Mark(column, test) : null;
                yield new DependentJoin(new Join(kind, input, plan, Literal.TRUE, mark));
            }
            case Computed(Expression value) -> Project.adding(List.of(new Assignment(column, value)), input);
        };
    }

    /** The columns from outside that a deferred column is computed from. */
    private Set<Column> needs(Column column) {
        return switch (deferred.get(column)) {
            case Subquery subquery -> {
                Set<Column> needed = subquery.test().columns();
                subquery.plan().output().forEach(needed::remove);
                needed.addAll(Correlation.outerColumns(subquery.plan()));
                yield needed;
            }
            case Computed(Expression value) -> value.columns();
            case null -> Set.of();
        };
    }
}
