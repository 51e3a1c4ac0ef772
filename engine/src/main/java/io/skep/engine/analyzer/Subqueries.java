package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.And;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Plan;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.List;

/** Binds scalar subqueries, EXISTS and IN. Each leaves a column, which a dependent join fills later. */
final class Subqueries {
    private Subqueries() {}

    static Expression scalar(Expr.Subquery subquery, Binder binder) {
        Plan plan = analyze(subquery.query(), binder);
        if (plan.output().size() != 1) {
            throw new SkepException(
                    ErrorClass.INVALID_SUBQUERY_EXPRESSION,
                    "SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN",
                    "A subquery that stands for a value must give one column, not %d."
                            .formatted(plan.output().size()));
        }
        Column column = plan.output().getFirst().asNullable();
        return defer(column, new Deferred.Subquery(plan, null), List.of("value", subquery.spelling()), binder);
    }

    static Expression exists(Expr.Subquery subquery, Binder binder) {
        return exists(subquery, analyze(subquery.query(), binder), binder);
    }

    private static Expression exists(Expr.Subquery subquery, Plan plan, Binder binder) {
        Deferred.Subquery definition = new Deferred.Subquery(plan, Literal.TRUE);
        Column column = binder.context().columns().newColumn("exists", Literal.TRUE);
        return defer(column, definition, List.of("exists", subquery.spelling()), binder);
    }

    static Expression in(Expr.InQuery in, Binder binder) {
        Plan plan = analyze(in.subquery().query(), binder);
        List<Column> columns = plan.output();
        List<Expression> values = soughtValues(in.value(), columns.size(), binder);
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
        if (!(in.value() instanceof Expr.Row)
                && values.size() == 1
                && binder.typing().folded(values.getFirst()) instanceof Literal constant
                && constant.value() == null) {
            return nullIn(in.subquery(), plan, binder);
        }
        Expression test = And.of(equalities);
        Column column = binder.context().columns().newColumn("in", test);
        List<Expression> sought =
                values.stream().map(binder.scope().block()::canonical).toList();
        return defer(
                column,
                new Deferred.Subquery(plan, test),
                List.of(sought, in.subquery().spelling()),
                binder);
    }

    private static List<Expression> soughtValues(Expr written, int width, Binder binder) {
        if (written instanceof Expr.Row row) {
            return binder.fields(row.fields()).stream().map(Binding::value).toList();
        }
        Expression value = binder.bind(written);
        boolean listsValues =
                written instanceof Expr.Call call && call.function().equals("struct") && width > 1;
        return listsValues
                ? Members.fieldsOf(value, binder.calls()).stream()
                        .map(Binding::value)
                        .toList()
                : List.of(value);
    }

    /** A constant NULL is the one value for which IN can be NULL. Outside ANSI mode it is so even with no rows. */
    private static Expression nullIn(Expr.Subquery subquery, Plan plan, Binder binder) {
        Literal unknown = Literal.nullOf(SimpleType.BOOLEAN);
        return binder.context().settings().get(EngineSettings.ANSI)
                ? Case.ifThenElse(exists(subquery, plan, binder), unknown, Literal.FALSE)
                : unknown;
    }

    /** Subqueries that are written alike and read the same outer columns have the same value. */
    private static Column defer(Column column, Deferred.Subquery definition, List<Object> written, Binder binder) {
        Block block = binder.scope().block();
        if (definition.plan().isDeterministic()) {
            block.noteSubquery(column, List.of(written, Correlation.outerReferences(definition.plan())));
        }
        return block.defer(column, definition);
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
