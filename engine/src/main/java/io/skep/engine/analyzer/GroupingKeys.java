package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.Expr;
import java.util.List;

/** Binds the terms of GROUP BY: expressions, places in the select list, aliases, or ALL. */
final class GroupingKeys {
    private GroupingKeys() {}

    static List<Expression> bind(List<Expr> terms, SelectList list, Context context, Scope scope) {
        Binder binder = new Binder(context, scope.fallingBackOn(Scope.Kind.OUTPUT, list.aliases()));
        List<Expression> keys = SelectList.meansAll(terms, binder.scope())
                ? all(list, scope.block(), terms.getFirst())
                : terms.stream().map(term -> bind(term, list, binder)).toList();
        keys.forEach(key -> Types.requireDistinguishable(key.type(), "GROUP BY"));
        return keys;
    }

    private static Expression bind(Expr term, SelectList list, Binder binder) {
        boolean ordinals = binder.context().settings().get(EngineSettings.GROUP_BY_ORDINAL);
        Expression item = ordinals ? list.atOrdinal(term, ErrorClass.GROUP_BY_POS_OUT_OF_RANGE) : null;
        // A term may be the very node that an item is. Binding it again would give its subqueries other columns.
        Expression key = item != null ? item : binder.scope().block().meaningOf(term);
        if (key == null) {
            key = binder.bind(term);
        }
        if (binder.scope().block().hasAggregate(key)) {
            throw new SkepException(
                            item != null ? ErrorClass.GROUP_BY_POS_AGGREGATE : ErrorClass.GROUP_BY_AGGREGATE,
                            "GROUP BY cannot use an aggregate, which has no value until the rows are grouped.")
                    .at(term.position());
        }
        return key;
    }

    private static List<Expression> all(SelectList list, Block block, Expr term) {
        List<Expression> keys = list.values().stream()
                .filter(value -> !block.hasAggregate(value))
                .toList();
        if (keys.isEmpty() && list.values().stream().anyMatch(value -> readsRows(value, block))) {
            throw new SkepException(
                            ErrorClass.UNRESOLVED_ALL_IN_GROUP_BY,
                            "GROUP BY ALL finds no item without an aggregate. Name the columns to group by.")
                    .at(term.position());
        }
        return keys;
    }

    private static boolean readsRows(Expression value, Block block) {
        return value.columns().stream().anyMatch(column -> !block.isDeferred(column) && !block.hasAggregate(column));
    }
}
