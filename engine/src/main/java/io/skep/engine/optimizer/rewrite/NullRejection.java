package io.skep.engine.optimizer.rewrite;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Call;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.In;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.expression.Or;
import java.util.Set;
import java.util.function.Predicate;

/** Works out what an expression gives when some columns are NULL, as they are in the padding of an outer join. */
public final class NullRejection {
    private NullRejection() {}

    /** Whether {@code condition} cannot be true while all of {@code nulls} are NULL. */
    public static boolean rejects(Expression condition, Set<Column> nulls) {
        return switch (condition) {
            case And and -> and.terms().stream().anyMatch(term -> rejects(term, nulls));
            case Or or -> or.terms().stream().allMatch(term -> rejects(term, nulls));
            case Not(IsNull test) -> isNull(test.input(), nulls);
            default -> isNull(condition, nulls);
        };
    }

    private static boolean isNull(Expression expression, Set<Column> nulls) {
        return switch (expression) {
            case Column column -> nulls.contains(column);
            case Literal literal -> literal.value() == null;
            case Call call -> hasDecidingArgument(call, argument -> isNull(argument, nulls));
            case Cast cast -> isNull(cast.asCall(), nulls);
            case Comparison(Operator operator, Expression left, Expression right) ->
                operator != Operator.NULL_SAFE_EQUAL && (isNull(left, nulls) || isNull(right, nulls));
            case Not not -> isNull(not.input(), nulls);
            case In in -> isNull(in.value(), nulls);
            case Coalesce coalesce -> coalesce.choices().stream().allMatch(choice -> isNull(choice, nulls));
            case Case choice ->
                isNull(choice.otherwise(), nulls)
                        && choice.branches().stream()
                                .allMatch(
                                        branch -> rejects(branch.condition(), nulls) || isNull(branch.result(), nulls));
            default -> false;
        };
    }

    /** Whether an argument passes {@code isNull} in a place where a NULL makes the whole call NULL. */
    public static boolean hasDecidingArgument(Call call, Predicate<Expression> isNull) {
        for (int i = 0; i < call.arguments().size(); i++) {
            if (!call.function().method().parameterFor(i).nullable()
                    && isNull.test(call.arguments().get(i))) {
                return true;
            }
        }
        return false;
    }
}
