package io.skep.engine.analyzer;

import io.skep.engine.error.SkepException;
import io.skep.engine.expression.And;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.expression.Or;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.List;

/**
 * Binds AND, OR and NOT. In Spark neither {@code x IN (query)} nor {@code x NOT IN (query)} is ever NULL: where the
 * standard says unknown, both are false. A filter cannot tell the difference, so only {@link #asValue} pays for it.
 */
record Conditions(Binder binder) {
    /** For a clause that keeps the rows for which it is true. */
    Expression asFilter(Expr written) {
        try {
            Expression meaning = switch (written) {
                case Expr.And and -> And.of(operands(and.terms(), "AND"));
                case Expr.Or or -> Or.of(operands(or.terms(), "OR"));
                case Expr.Not not -> not(operand(not.value(), "NOT"));
                case Expr.InQuery in -> Subqueries.in(in, binder);
                case Expr.Compare compare when negatesSubquery(compare) -> not(asFilter(compare.left()));
                case Expr.Compare compare ->
                    binder.typing()
                            .compare(
                                    Comparison.Operator.valueOf(compare.kind().name()),
                                    binder.bind(compare.left()),
                                    binder.bind(compare.right()));
                default -> binder.bind(written);
            };
            binder.scope().block().remember(written, meaning);
            return meaning;
        } catch (SkepException failure) {
            throw failure.at(written.position());
        }
    }

    Expression asValue(Expr written) {
        return decided(asFilter(written), false);
    }

    /** {@code x IN (query) = false} is NOT IN. */
    private static boolean negatesSubquery(Expr.Compare compare) {
        return compare.kind() == Expr.Compare.Kind.EQUAL
                && compare.left() instanceof Expr.InQuery
                && compare.right().equals(new Expr.Constant(SimpleType.BOOLEAN, false));
    }

    private Expression decided(Expression condition, boolean negated) {
        return switch (condition) {
            case And and -> and.mapChildren(term -> decided(term, negated));
            case Or or -> or.mapChildren(term -> decided(term, negated));
            case Not not -> not.mapChildren(input -> decided(input, !negated));
            case Column column
            when column.nullable() && isMark(column) ->
                new Coalesce(List.of(column, negated ? Literal.TRUE : Literal.FALSE));
            default -> condition;
        };
    }

    private boolean isMark(Column column) {
        return binder.scope().block().definitionOf(column) instanceof Deferred.Subquery subquery
                && subquery.test() != null;
    }

    private List<Expression> operands(List<Expr> terms, String user) {
        List<Expression> conditions = new ArrayList<>(terms.size());
        for (Expr term : terms) {
            conditions.add(operand(term, user));
        }
        return conditions;
    }

    /** In ANSI mode AND, OR and NOT read a string as a truth value. */
    private Expression operand(Expr written, String user) {
        Expression value = asFilter(written);
        boolean converts =
                value.type() == SimpleType.STRING && binder.context().settings().get(EngineSettings.ANSI);
        return converts
                ? binder.typing().cast(value, SimpleType.BOOLEAN)
                : binder.typing().condition(value, user);
    }

    private static Expression not(Expression condition) {
        if (condition instanceof Comparison comparison && comparison.operator() == Comparison.Operator.EQUAL) {
            return new Comparison(Comparison.Operator.NOT_EQUAL, comparison.left(), comparison.right());
        }
        return new Not(condition);
    }
}
