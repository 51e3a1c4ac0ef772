package io.skep.engine.analyzer;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.setting.DialectSettings;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The bound terms of GROUP BY: expressions, places in the select list, aliases, or ALL.
 *
 * @param values each distinct key once
 * @param sets the grouping sets, as places in {@code values}; empty for a plain GROUP BY
 */
record GroupingKeys(List<Expression> values, List<Set<Integer>> sets) {
    static GroupingKeys bind(Query.@Nullable GroupBy clause, SelectList list, Context context, Scope scope) {
        if (clause == null) {
            return new GroupingKeys(List.of(), List.of());
        }
        List<Expr> terms = clause.keys();
        List<Binding> aliases = context.settings().get(DialectSettings.GROUP_BY_ALIASES)
                ? list.firstOfEachName(context.nameCase())
                : List.of();
        Binder binder = new Binder(context, scope.fallingBackOn(Scope.Kind.OUTPUT, aliases));
        List<Expression> written = clause.sets().isEmpty() && SelectList.meansAll(terms, binder.scope())
                ? all(list, scope.block(), terms.getFirst())
                : terms.stream().map(term -> bind(term, list, binder)).toList();

        List<Expression> values = new ArrayList<>();
        Map<Expression, Integer> places = new HashMap<>();
        for (Expression key : written) {
            check(key, scope.block());
            if (places.putIfAbsent(scope.block().canonical(key), values.size()) == null) {
                values.add(key);
            }
        }
        List<Set<Integer>> sets = new ArrayList<>();
        for (List<Integer> set : clause.sets()) {
            sets.add(set.stream()
                    .map(term -> requireNonNull(places.get(scope.block().canonical(written.get(term)))))
                    .collect(Collectors.toSet()));
        }
        return new GroupingKeys(values, sets);
    }

    /** The keys as rows are grouped by them. */
    List<Expression> normalized(Context context) {
        return new Calls(context).withSortedMaps(values);
    }

    private static Expression bind(Expr term, SelectList list, Binder binder) {
        boolean ordinals = binder.context().settings().get(EngineSettings.GROUP_BY_ORDINAL);
        Expression item = ordinals ? list.atOrdinal(term, ErrorClass.GROUP_BY_POS_OUT_OF_RANGE) : null;
        if (item != null && list.hasStar()) {
            throw new SkepException(
                    ErrorClass.STAR_GROUP_BY_POS, "With * in the select list, GROUP BY takes names and not places.");
        }
        Expression key = item != null ? item : binder.bind(term);
        if (binder.scope().block().hasAggregate(key)) {
            throw new SkepException(
                            item != null ? ErrorClass.GROUP_BY_POS_AGGREGATE : ErrorClass.GROUP_BY_AGGREGATE,
                            "GROUP BY cannot use an aggregate, which has no value until the rows are grouped.")
                    .at(term.position());
        }
        return key;
    }

    private static void check(Expression key, Block block) {

        if (block.has(Deferred.Windowed.class, key)) {
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_EXPR_FOR_OPERATOR,
                    "GROUP BY cannot use a window function. Compute it in a subquery.");
        }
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
