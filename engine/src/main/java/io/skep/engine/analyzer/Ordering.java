package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.SortKey;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Binds the terms of ORDER BY. A name means an item of the select list, or else an input column. */
final class Ordering {
    private final SelectList list;
    private final Scope input;
    private final Binder binder;

    /** Checks a bound term, and restates it over the rows that will be sorted. */
    @FunctionalInterface
    private interface Restatement {
        Expression apply(Expression value, Expr term);
    }

    Ordering(SelectList list, Context context, Scope scope) {
        this.list = list;
        this.input = scope;
        this.binder = new Binder(context, scope.preferring(Scope.Kind.OUTPUT, list.uncontested(context.nameCase())));
    }

    /** A result is one partition, so the keys of DISTRIBUTE BY need only make sense. */
    void check(List<Expr> distribution) {
        binder.bindAll(distribution);
    }

    List<SortKey> bindWithoutAggregates(List<Query.SortItem> terms) {
        return bind(terms, (value, term) -> {
            if (binder.scope().block().hasAggregate(value)) {
                throw new SkepException(
                                ErrorClass.UNSUPPORTED_EXPR_FOR_OPERATOR,
                                "ORDER BY can hold an aggregate only if the query has GROUP BY or selects one.")
                        .at(term.position());
            }
            return value;
        });
    }

    /**
     * After window functions, or a HAVING that looks beyond the select list, Spark has {@code sealed} the groups. ORDER
     * BY can still name items and keys, but no other input column, not even inside an aggregate.
     */
    List<SortKey> bindOverGroups(List<Query.SortItem> terms, Grouping grouping, boolean sealed) {
        Binder withKeysOnly = sealed ? withOnly(grouping::isKey) : null;
        return bind(terms, (value, term) -> {
            Expression lifted = grouping.liftReference(value, term.position());
            if (withKeysOnly != null && !SelectList.meansAll(List.of(term), binder.scope())) {
                requireNames(term, withKeysOnly);
            }
            return lifted;
        });
    }

    /** An aggregate's arguments see only the input layer, so that is where the names are taken away. */
    private Binder withOnly(Predicate<Expression> isKept) {
        List<Binding> kept = input.bindings().stream()
                .filter(column -> isKept.test(column.value()))
                .toList();
        Scope narrowed = new Scope(Scope.Kind.INPUT, kept, input.block(), input.next());
        return binder.within(
                narrowed.preferring(Scope.Kind.OUTPUT, binder.scope().bindings()));
    }

    private static void requireNames(Expr term, Binder narrowed) {
        if (term instanceof Expr.Name) {
            return;
        }
        try {
            narrowed.bind(term);
        } catch (SkepException failure) {
            if (failure.errorClass() == ErrorClass.INVALID_EXTRACT_BASE_FIELD_TYPE) {
                // The term has been bound already, to the input column that this item gives way to.
                return;
            }
            throw new SkepException(
                            ErrorClass.UNRESOLVED_COLUMN,
                            "WITH_SUGGESTION",
                            "After this query's HAVING or window functions, ORDER BY can name only items and grouping "
                                    + "columns. Select the value with an alias, and order by that.")
                    .at(term.position());
        }
    }

    private List<SortKey> bind(List<Query.SortItem> terms, Restatement restatement) {
        boolean all =
                SelectList.meansAll(terms.stream().map(Query.SortItem::value).toList(), binder.scope());
        List<SortKey> keys = new ArrayList<>();
        for (Query.SortItem term : terms) {
            Position position = term.value().position();
            for (Expression value : all ? list.values() : List.of(bind(term.value()))) {
                Types.requireOrdered(value.type(), position);
                Expression key = restatement.apply(binder.scope().block().shared(value), term.value());
                keys.add(new SortKey(key, term.ascending(), term.nullsFirst()));
            }
        }
        return keys;
    }

    private Expression bind(Expr term) {
        boolean ordinals = binder.context().settings().get(EngineSettings.ORDER_BY_ORDINAL);
        Expression item = ordinals ? list.atOrdinal(term, ErrorClass.ORDER_BY_POS_OUT_OF_RANGE) : null;
        if (item != null) {
            return item;
        }
        try {
            return binder.bind(term);
        } catch (SkepException failure) {
            // An item that has no members gives way to an input column of its name.
            if (failure.errorClass() != ErrorClass.INVALID_EXTRACT_BASE_FIELD_TYPE) {
                throw failure;
            }
            return binder.within(input.fallingBackOn(
                            Scope.Kind.OUTPUT, binder.scope().bindings()))
                    .bind(term);
        }
    }
}
