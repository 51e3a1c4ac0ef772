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
    private final List<Assignment> keys = new ArrayList<>();
    private final Computations computed = new Computations();

    Grouping(List<Expression> keyValues, Plan rows, Context context, Scope scope) {
        this.context = context;
        this.scope = scope;
        this.block = scope.block();
        this.input = block.attach(rows, keyValues);
        this.inputColumns = new HashSet<>(input.output());
        for (Expression value : keyValues) {
            if (!computed.contains(value)) {
                Column column = value instanceof Column same && inputColumns.contains(same)
                        ? same
                        : context.columns().newColumn("key", value);
                keys.add(new Assignment(column, value));
                computed.add(value, column);
            }
        }
    }

    /** Call it last: until then, any clause may add aggregates. */
    Plan toPlan() {
        List<AggregateCall> calls = block.aggregates();
        List<Expression> arguments =
                calls.stream().flatMap(call -> call.expressions().stream()).toList();
        return new Aggregate(List.copyOf(keys), calls, block.attach(input, arguments));
    }

    Expression liftItem(Expression item, @Nullable Position position) {
        return lift(item, column -> {
            throw new SkepException(
                            keys.isEmpty() ? ErrorClass.MISSING_GROUP_BY : ErrorClass.MISSING_AGGREGATION,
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
        keys.forEach(key -> insideKeys.addAll(key.expression().columns()));
        Expression condition = bindHaving(written, list, insideKeys::contains);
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
