package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.Limit;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.SimpleType;
import org.jspecify.annotations.Nullable;

/** Analyzes LIMIT and OFFSET. */
final class Limits {
    private Limits() {}

    static Rows analyze(Query.Limit limit, Context context, @Nullable Scope outer) {
        Rows input = QueryAnalyzer.analyze(limit.input(), context, outer);
        Binder binder = new Binder(context, Scope.of(input.bindings(), context, outer));
        long count = limit.count() == null ? Limit.ALL : amount("LIMIT", limit.count(), binder);
        long offset = limit.offset() == null ? 0 : amount("OFFSET", limit.offset(), binder);
        if (limit.count() != null && count + offset > Integer.MAX_VALUE) {
            throw new SkepException(
                    ErrorClass.SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT,
                    "LIMIT and OFFSET together can be at most %d. Leave LIMIT out for all the rest."
                            .formatted(Integer.MAX_VALUE));
        }
        return input.withPlan(new Limit(offset, count, input.plan()));
    }

    private static long amount(String clause, Expr written, Binder binder) {
        Expression value = binder.bind(written);
        if (!Typing.isConstant(value)) {
            throw invalid(written, "IS_UNFOLDABLE", clause + " must be a constant.");
        }
        if (value.type() != SimpleType.INT) {
            throw invalid(
                    written,
                    "DATA_TYPE",
                    "%s takes an INT, not %s.".formatted(clause, value.type().sql()));
        }
        if (!(binder.typing().evaluate(value).value() instanceof Integer number)) {
            throw invalid(written, "IS_NULL", clause + " cannot be NULL.");
        }
        if (number < 0) {
            throw invalid(written, "IS_NEGATIVE", "%s cannot be negative, and is %d.".formatted(clause, number));
        }
        return number;
    }

    private static SkepException invalid(Expr written, String subclass, String explanation) {
        return new SkepException(ErrorClass.INVALID_LIMIT_LIKE_EXPRESSION, subclass, explanation)
                .at(written.position());
    }
}
