package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Plan;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import java.util.ArrayList;
import java.util.List;

/** Binds scalar subqueries, EXISTS and IN. Each leaves a column, which a dependent join fills later. */
final class Subqueries {
    private Subqueries() {}

    static Expression scalar(Query query, Binder binder) {
        Plan plan = analyze(query, binder);
        if (plan.output().size() != 1) {
            throw new SkepException(
                    ErrorClass.INVALID_SUBQUERY_EXPRESSION,
                    "SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN",
                    "A subquery that stands for a value must give one column, not %d."
                            .formatted(plan.output().size()));
        }
        return binder.scope().block().defer(plan.output().getFirst().asNullable(), new Deferred.Subquery(plan, null));
    }

    static Expression exists(Query query, Binder binder) {
        return mark("exists", analyze(query, binder), Literal.TRUE, binder);
    }

    static Expression in(Expr.InQuery in, Binder binder) {
        List<Expression> values = in.value() instanceof Expr.Row row
                ? binder.fields(row.fields()).stream().map(Binding::value).toList()
                : List.of(binder.bind(in.value()));
        Plan plan = analyze(in.query(), binder);
        List<Column> columns = plan.output();
        if (values.size() != columns.size()) {
            throw new SkepException(
                    ErrorClass.DATATYPE_MISMATCH,
                    "IN_SUBQUERY_LENGTH_MISMATCH",
                    "IN has %d values on its left, but its subquery gives %d columns."
                            .formatted(values.size(), columns.size()));
        }
        List<Expression> equalities = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            List<Expression> sides = List.of(binder.shared(values.get(i)), columns.get(i));
            List<Expression> unified = binder.typing().unify(sides, "The two sides of IN");
            equalities.add(binder.typing().compare(Comparison.Operator.EQUAL, unified.get(0), unified.get(1)));
        }
        return mark("in", plan, And.of(equalities), binder);
    }

    private static Expression mark(String name, Plan plan, Expression test, Binder binder) {
        return binder.scope()
                .block()
                .defer(binder.context().columns().newColumn(name, test), new Deferred.Subquery(plan, test));
    }

    private static Plan analyze(Query query, Binder binder) {
        if (binder.scope().isInsideLambda()) {
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY,
                    "HIGHER_ORDER_FUNCTION",
                    "A lambda cannot hold a subquery. Select its value first, and use that column.");
        }
        Context context = binder.context();
        return QueryAnalyzer.analyze(query, context, binder.scope()).toPlan(context.columns());
    }
}
