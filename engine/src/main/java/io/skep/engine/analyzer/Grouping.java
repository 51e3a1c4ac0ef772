package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Plan;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The aggregation of one SELECT. It lifts expressions from rows to groups: each part that is a key becomes that key's
 * column, and no other column of the input may be left.
 */
final class Grouping {
    private final Context context;
    private final Scope scope;
    private final Block block;
    private final Plan input;
    private final Set<Column> inputColumns;
    private final GroupingKeys keys;
    private final @Nullable GroupingSets sets;
    private final List<Assignment> assignments = new ArrayList<>();
    private final Computations computed;

    Grouping(GroupingKeys keys, Plan rows, Context context, Scope scope) {
        this.context = context;
        this.scope = scope;
        this.block = scope.block();
        this.keys = keys;
        this.computed = new Computations(block);
        this.input = block.attach(rows, keys.values());
        this.inputColumns = new HashSet<>(input.output());
        this.sets = keys.sets().isEmpty() ? null : new GroupingSets(keys, context);
        if (sets != null) {
            assignments.addAll(Assignment.keepAll(sets.columns()));
        } else {
            keys.normalized(context).forEach(value -> assignments.add(new Assignment(columnFor(value), value)));
        }
        for (int i = 0; i < keys.values().size(); i++) {
            if (sets == null) {
                computed.add(keys.values().get(i), assignments.get(i).column());
            } else {
                // A constant key too is NULL in the sets that leave it out.
                computed.addAlways(keys.values().get(i), assignments.get(i).column());
            }
        }
    }

    private Column columnFor(Expression key) {
        return key instanceof Column same && inputColumns.contains(same)
                ? same
                : context.columns().newColumn("key", key);
    }

    /** Call it last: until then, any clause may add aggregates. */
    Plan toPlan() {
        List<AggregateCall> calls = block.aggregates();
        List<Expression> arguments =
                calls.stream().flatMap(call -> call.expressions().stream()).toList();
        Plan rows = block.attach(input, arguments);
        if (sets == null) {
            return new Aggregate(assignments, calls, rows);
        }
        // A lone empty set is no grouping at all, and so gives a row even from no input.
        if (keys.values().isEmpty() && keys.sets().size() == 1) {
            return sets.expand(new Aggregate(List.of(), calls, rows));
        }
        return new Aggregate(assignments, calls, sets.expand(rows));
    }

    Expression liftItem(Expression item, @Nullable Position position) {

        return lift(item, column -> {
            throw new SkepException(
                            keys.values().isEmpty() ? ErrorClass.MISSING_GROUP_BY : ErrorClass.MISSING_AGGREGATION,
                            advice(column))
                    .at(position);
        });
    }

    /** For HAVING and ORDER BY, where Spark takes an ungrouped column to be unknown. */
    Expression liftReference(Expression value, @Nullable Position position) {
        return lift(value, column -> {
            throw new SkepException(ErrorClass.UNRESOLVED_COLUMN, "WITH_SUGGESTION", advice(column)).at(position);
        });
    }

    /** A name means an input column where that makes sense for a group, and otherwise an item of the select list. */
    Expression having(Expr written, SelectList list) {
        Set<Column> insideKeys = new HashSet<>();
        keys.values().forEach(key -> insideKeys.addAll(key.columns()));
        Expression condition = bindHaving(written, list, insideKeys::contains);
        Clause.refuseWindows("HAVING", condition, block, written.position());
        Set<Column> ungrouped = new HashSet<>();
        Expression lifted = lift(condition, ungrouped::add);
        return ungrouped.isEmpty()
                ? lifted
                : liftReference(bindHaving(written, list, computed::contains), written.position());
    }

    private Expression bindHaving(Expr written, SelectList list, Predicate<Expression> isPreferred) {
        List<Binding> preferred = scope.bindings().stream()
                .filter(column -> isPreferred.test(column.value()))
                .toList();
        Scope names = scope.preferring(Scope.Kind.OUTPUT, list.bindings()).preferring(Scope.Kind.OUTPUT, preferred);
        // Unlike WHERE, HAVING takes whatever can be cast to a condition.
        return new Binder(context, names).bind(new Expr.Cast(written, SimpleType.BOOLEAN, false, written.position()));
    }

    private Expression lift(Expression expression, Consumer<Column> onUngrouped) {
        return computed.reuse(expression, column -> {
            if (sets != null && block.definitionOf(column) instanceof Deferred.SetMembership membership) {
                return sets.membership(membership, block, context);
            }
            if (inputColumns.contains(column)) {
                onUngrouped.accept(column);
            } else {
                block.rewrite(column, inner -> lift(inner, onUngrouped));
            }
            return column;
        });
    }

    private String advice(Column column) {

        return "%s can have many values in a group. Add it to GROUP BY, or wrap it in an aggregate such as any_value."
                .formatted(Names.quote(scope.nameOf(column)));
    }
}
