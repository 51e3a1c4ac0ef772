package io.skep.engine.optimizer;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.optimizer.estimate.Estimator;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.Failures;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Expand;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds a first aggregation below the copying of rows for grouping sets, or below a join that only looks up keys to
 * group by, so that those see a row for each group.
 *
 * <pre>
 * Aggregate(sum(t.x) BY u.name, Join(t, u, t.k = u.k))
 * becomes  Aggregate(sum(s) BY u.name, Join(Aggregate(sum(t.x) AS s BY t.k, t), u, t.k = u.k))
 * </pre>
 */
final class AggregateEarly implements Rule {
    /** How many rows each group of the first step must have, below a join. */
    private static final double MIN_REDUCTION = 4;
    /** The share of its rows that the join must keep, or else it had better come first. */
    private static final double MIN_KEPT = 0.8;
    /** Below this, a second hash table costs more than it can save. */
    private static final double MIN_ROWS = 10_000;

    private final Estimator estimator = new Estimator();
    private final ColumnFactory columns;
    private final FunctionRegistry functions;
    private final Settings settings;

    AggregateEarly(ColumnFactory columns, FunctionRegistry functions, Settings settings) {
        this.columns = columns;
        this.functions = functions;
        this.settings = settings;
    }

    @Override
    public Plan apply(Plan plan) {
        if (!(plan instanceof Aggregate original)
                || original.keys().isEmpty()
                || !original.calls().stream().allMatch(TwoStepCalls::canSplit)
                || !Expressions.allDeterministic(original.expressions())) {
            return plan;
        }
        Aggregate aggregate = withoutRenaming(original);
        Plan early = switch (aggregate.input()) {
            case Expand expand when estimator.rows(expand.input()) >= MIN_ROWS -> below(aggregate, 0);
            case Join join
            when join.kind() == JoinKind.INNER -> {
                int larger = estimator.rows(join.left()) >= estimator.rows(join.right()) ? 0 : 1;
                yield paysBelowJoin(aggregate, join.inputs().get(larger)) ? below(aggregate, larger) : null;
            }
            default -> null;
        };
        return early == null ? plan : Project.keeping(plan.output(), early);
    }

    private static Aggregate withoutRenaming(Aggregate aggregate) {
        if (aggregate.input() instanceof Project project
                && project.expressions().stream().allMatch(Expressions::isTrivial)) {
            Map<Column, Expression> names = project.definitions();
            return withoutRenaming((Aggregate) aggregate
                    .withExpressions(expression -> expression.substitute(names))
                    .withInputs(project.inputs()));
        }
        return aggregate;
    }

    private boolean paysBelowJoin(Aggregate aggregate, Plan side) {
        double rows = estimator.rows(side);
        Plan groups = new Aggregate(Assignment.keepAll(firstKeys(aggregate, side)), List.of(), side);
        return rows >= MIN_ROWS
                && estimator.rows(aggregate.input()) >= MIN_KEPT * rows
                && estimator.rows(groups) * MIN_REDUCTION <= rows
                // The arguments are now evaluated on rows that the join may drop.
                && aggregate.calls().stream()
                        .flatMap(call -> call.expressions().stream())
                        .allMatch(Failures::isHarmless);
    }

    /** Aggregates one input of the node below. Null if the calls read more than that. */
    private @Nullable Plan below(Aggregate aggregate, int place) {
        Plan between = aggregate.input();
        List<Plan> inputs = new ArrayList<>(between.inputs());
        Plan side = inputs.get(place);
        Set<Column> own = Expressions.outputOf(side);
        Set<Column> keys = firstKeys(aggregate, side);
        boolean possible = !keys.isEmpty()
                && keys.stream().allMatch(AggregateEarly::groupsExactly)
                && Expressions.allDeterministic(between.expressions())
                && aggregate.calls().stream()
                        .allMatch(call -> own.containsAll(Expressions.columnsOf(call.expressions())));
        if (!possible) {
            return null;
        }
        TwoStepCalls calls = new TwoStepCalls(aggregate.calls(), columns, functions, settings);
        inputs.set(place, calls.firstStep(keys, side));
        return calls.secondStep(aggregate.keys(), between.withInputs(inputs));
    }

    /** The columns of {@code side} that the keys and the node between still read. */
    private static Set<Column> firstKeys(Aggregate aggregate, Plan side) {
        Set<Column> keys = Expressions.columnsOf(aggregate.input().expressions());
        aggregate.keys().forEach(key -> keys.addAll(key.expression().columns()));
        keys.retainAll(Expressions.outputOf(side));
        return keys;
    }

    /** Grouping takes 0.0 and -0.0 for one value, though an expression above can tell them apart. */
    private static boolean groupsExactly(Column key) {
        Layout layout = key.type().layout();
        return layout != Layout.DOUBLE && layout != Layout.ARRAY && layout != Layout.STRUCT;
    }
}
