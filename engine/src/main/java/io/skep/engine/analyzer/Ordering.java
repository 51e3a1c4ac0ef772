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
import org.jspecify.annotations.Nullable;

/** Binds the terms of ORDER BY. A name means an item of the select list, or else an input column. */
final class Ordering {
    private final SelectList list;
    private final Binder binder;

    /** Checks a bound term, and restates it over the rows that will be sorted. */
    @FunctionalInterface
    interface Restatement {
        Expression apply(Expression value, @Nullable Position position);
    }

    Ordering(SelectList list, Context context, Scope scope) {
        this.list = list;
        this.binder = new Binder(context, scope.preferring(Scope.Kind.OUTPUT, list.bindings()));
    }

    /** A result is one partition, so the keys of DISTRIBUTE BY need only make sense. */
    void check(List<Expr> distribution) {
        binder.bindAll(distribution);
    }

    List<SortKey> bindWithoutAggregates(List<Query.SortItem> terms) {
        return bind(terms, (value, position) -> {
            if (binder.scope().block().hasAggregate(value)) {
                throw new SkepException(
                                ErrorClass.UNSUPPORTED_EXPR_FOR_OPERATOR,
                                "ORDER BY can hold an aggregate only if the query has GROUP BY or selects one.")
                        .at(position);
            }
            return value;
        });
    }

    List<SortKey> bind(List<Query.SortItem> terms, Restatement restatement) {
        boolean all =
                SelectList.meansAll(terms.stream().map(Query.SortItem::value).toList(), binder.scope());
        List<SortKey> keys = new ArrayList<>();
        for (Query.SortItem term : terms) {
            Position position = term.value().position();
            for (Expression value : all ? list.values() : List.of(bind(term.value()))) {
                Types.requireOrdered(value.type(), position);
                Expression key = restatement.apply(binder.scope().block().shared(value), position);
                keys.add(new SortKey(key, term.ascending(), term.nullsFirst()));
            }
        }
        return keys;
    }

    private Expression bind(Expr term) {
        boolean ordinals = binder.context().settings().get(EngineSettings.ORDER_BY_ORDINAL);
        Expression item = ordinals ? list.atOrdinal(term, ErrorClass.ORDER_BY_POS_OUT_OF_RANGE) : null;
        return item != null ? item : binder.bind(term);
    }
}
