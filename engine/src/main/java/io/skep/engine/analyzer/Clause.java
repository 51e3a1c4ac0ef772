package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.SimpleType;
import org.jspecify.annotations.Nullable;

/** The clauses that test single rows. */
enum Clause {
    WHERE,
    ON;

    Expression condition(Expr written, Binder binder) {
        Expression value = binder.conditions().asFilter(written);
        refuseWindows(name(), value, binder.scope().block(), written.position());
        if (binder.scope().block().hasAggregate(value)) {
            throw new SkepException(
                            this == WHERE
                                    ? ErrorClass.INVALID_WHERE_CONDITION
                                    : ErrorClass.UNSUPPORTED_EXPR_FOR_OPERATOR,
                            "%s tests single rows, so it cannot hold an aggregate. Use HAVING.".formatted(this))
                    .at(written.position());
        }

        if (value.type() != SimpleType.BOOLEAN) {
            String explanation =
                    "%s takes a BOOLEAN, not %s.".formatted(this, value.type().sql());
            SkepException failure = this == ON
                    ? new SkepException(ErrorClass.JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE, explanation)
                    : new SkepException(ErrorClass.DATATYPE_MISMATCH, "FILTER_NOT_BOOLEAN", explanation);
            throw failure.at(written.position());
        }
        return value;
    }

    static void refuseWindows(String clause, Expression condition, Block block, @Nullable Position position) {
        if (block.has(Deferred.Windowed.class, condition)) {
            throw new SkepException(
                            clause.equals("ON")
                                    ? ErrorClass.UNSUPPORTED_EXPR_FOR_OPERATOR
                                    : ErrorClass.WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE,
                            "%s comes before window functions, so it cannot hold one. Use QUALIFY or a subquery."
                                    .formatted(clause))
                    .at(position);
        }
    }
}
