package io.skep.engine.optimizer.subquery;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.JoinKey;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Extension;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the conditions that read an outer query's columns out of a subquery. Passing an aggregation, a limit or a
 * window, an equality adds its inner side to the keys.
 *
 * <pre>Aggregate(sum(x) BY g, Filter(k = outer, t))  becomes  Aggregate(sum(x) BY g, k, t)  and  k = outer</pre>
 */
final class CorrelatedFilters {
    private final Set<Column> outer;
    private final ColumnFactory columns;

    /** A plan that reads no outer column. It may have more columns than the original, for {@code terms} to test. */
    record Lifted(Plan plan, List<Expression> terms) {}

    CorrelatedFilters(Set<Column> outer, ColumnFactory columns) {
        this.outer = outer;
        this.columns = columns;
    }

    /** Null if an outer column is read in a place from which it cannot be lifted. */
    @Nullable
    Lifted lift(Plan plan) {
        if (!Plans.reads(plan, outer)) {
            return new Lifted(plan, List.of());
        }
        return switch (plan) {
            case Filter filter -> fromFilter(filter);
            case Join join -> fromJoin(join);
            case Plan other when Plans.nodeReads(other, outer) -> null;
            case Project project -> fromProject(project);
            case Aggregate aggregate when !aggregate.keys().isEmpty() -> fromGroups(aggregate);
            case Limit limit ->
                fromCounted(
                        limit.input(),
                        (rows, keys) -> LimitPerKey.of(new Limit(limit.offset(), limit.count(), rows), keys, columns));
            case Window window ->
                fromCounted(
                        window.input(),
                        (rows, keys) -> window.withPartition(Expressions.concat(window.partition(), keys))
                                .withInputs(List.of(rows)));
            case Extension extension -> passing(extension, extension.input());
            case Sort sort -> passing(sort, sort.input());
            default -> null;
        };
    }

    /**
     * Treats an aggregation as if it gave no row for no input. If it has no keys, the caller must make up for that.
     */
    @Nullable
    Lifted fromGroups(Aggregate aggregate) {
        Lifted input = Plans.nodeReads(aggregate, outer) ? null : lift(aggregate.input());
        if (input == null) {
            return null;
        }
        List<Assignment> keys = new ArrayList<>(aggregate.keys());
        List<Expression> terms = keyed(input, keys);
        return terms == null ? null : new Lifted(new Aggregate(keys, aggregate.calls(), input.plan()), terms);
    }

    /** Passes a node that counts or ranks rows. {@code perKey} rebuilds it over new rows, to treat each key apart. */
    private @Nullable Lifted fromCounted(Plan input, BiFunction<Plan, List<Column>, Plan> perKey) {
        Lifted below = lift(input);
        List<Assignment> keys = new ArrayList<>();
        List<Expression> terms = below == null ? null : keyed(below, keys);
        if (below == null || terms == null) {
            return null;
        }
        List<Column> keyColumns = keys.stream().map(Assignment::column).toList();
        return new Lifted(perKey.apply(Project.adding(keys, below.plan()), keyColumns), terms);
    }

    private @Nullable Lifted passing(Plan plan, Plan input) {
        Lifted below = lift(input);
        return below == null ? null : new Lifted(plan.withInputs(List.of(below.plan())), below.terms());
    }

    /** Restates the terms over columns that it adds to {@code keys}. Null unless they pick one value for each. */
    private @Nullable List<Expression> keyed(Lifted input, List<Assignment> keys) {
        Set<Column> inner = Expressions.outputOf(input.plan());
        List<Expression> terms = new ArrayList<>();
        for (Expression term : input.terms()) {
            JoinKey key = JoinKey.of(term, inner);
            if (key != null) {
                terms.add(term.withChildren(List.of(key.left(), keyFor(key.right(), keys))));
            } else if (Expressions.readsAny(term, inner)) {
                return null;
            } else {
                terms.add(term);
            }
        }
        return terms;
    }

    private Column keyFor(Expression value, List<Assignment> keys) {
        for (Assignment key : keys) {
            if (key.expression().equals(value)) {
                return key.column();
            }
        }
        Column column = columns.newColumn(value instanceof Column origin ? origin.name() : "key", value);
        keys.add(new Assignment(column, value));
        return column;
    }

    private @Nullable Lifted fromFilter(Filter filter) {
        Lifted input = lift(filter.input());
        if (input == null) {
            return null;
        }
        List<Expression> terms = new ArrayList<>(input.terms());
        List<Expression> local = separate(filter.condition(), terms);
        return Expressions.allDeterministic(terms) ? new Lifted(Filter.of(local, input.plan()), terms) : null;
    }

    private @Nullable Lifted fromProject(Project project) {
        Lifted input = lift(project.input());
        return input == null
                ? null
                : new Lifted(Plans.alsoPassing(project, input.terms(), input.plan()), input.terms());
    }

    private @Nullable Lifted fromJoin(Join join) {
        Lifted left = lift(join.left());
        Lifted right = lift(join.right());
        if (left == null || right == null) {
            return null;
        }
        List<Expression> terms = Expressions.concat(left.terms(), right.terms());
        Join lifted = join.withSides(left.plan(), right.plan());
        if (join.kind() == JoinKind.INNER) {
            List<Expression> local = separate(join.condition(), terms);
            return Expressions.allDeterministic(terms) ? new Lifted(lifted.withCondition(And.of(local)), terms) : null;
        }
        // A filter commutes with the other joins only on a side whose rows they pass on unpadded.
        boolean commutes = !Plans.nodeReads(join, outer)
                && (left.terms().isEmpty() || !join.kind().padsLeft())
                && (right.terms().isEmpty() || join.kind() == JoinKind.RIGHT);
        return commutes ? new Lifted(lifted, terms) : null;
    }

    /** Adds the correlated terms of a condition to {@code correlated}, and returns the others. */
    private List<Expression> separate(Expression condition, List<Expression> correlated) {
        List<Expression> local = new ArrayList<>();
        for (Expression term : And.termsOf(condition)) {
            (Expressions.readsAny(term, outer) ? correlated : local).add(term);
        }
        return local;
    }
}
