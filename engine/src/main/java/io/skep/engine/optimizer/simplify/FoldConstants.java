package io.skep.engine.optimizer.simplify;

import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Call;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.In;
import io.skep.engine.expression.Interpreter;
import io.skep.engine.expression.Lambda;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.NullRejection;

/**
 * Evaluates what reads no column, and what a NULL decides. An expression that fails stays, so that it fails only if a
 * row reaches it.
 *
 * <pre>x &lt; 1 + 2  becomes  x &lt; 3</pre>
 */
final class FoldConstants {
    private final QueryEnvironment environment;

    FoldConstants(QueryEnvironment environment) {
        this.environment = environment;
    }

    Expression apply(Expression node) {
        if (Expressions.isTrivial(node) || node instanceof Lambda) {
            return node;
        }
        if (isDecidedByNull(node)) {
            return Literal.nullOf(node.type());
        }
        if (!node.children().stream().allMatch(FoldConstants::isConstant) || !node.isDeterministic()) {
            return node;
        }
        try {
            return Interpreter.fold(node, environment);
        } catch (SkepException failure) {
            return node;
        }
    }

    private static boolean isConstant(Expression child) {
        return child instanceof Literal
                || (child instanceof Lambda && child.columns().isEmpty());
    }

    private static boolean isDecidedByNull(Expression node) {
        return switch (node) {
            case Call call -> NullRejection.hasDecidingArgument(call, Expressions::isNullLiteral);
            case Comparison(Operator operator, Expression left, Expression right) ->
                operator != Operator.NULL_SAFE_EQUAL
                        && (Expressions.isNullLiteral(left) || Expressions.isNullLiteral(right));
            case In in -> Expressions.isNullLiteral(in.value());
            default -> false;
        };
    }
}
