package io.skep.engine.optimizer.simplify;

import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Plan;

/** Runs the expression rules over a node's expressions, leaves first. */
public final class SimplifyExpressions implements Rule {
    private final FoldConstants folding;

    public SimplifyExpressions(QueryEnvironment environment) {
        folding = new FoldConstants(environment);
    }

    @Override
    public Plan apply(Plan plan) {
        return plan.withExpressions(this::simplify);
    }

    private Expression simplify(Expression expression) {
        if (Expressions.isTrivial(expression)) {
            return expression;
        }
        Expression node = expression.mapChildren(this::simplify);
        Expression simpler = FactorOr.apply(UnwrapCasts.apply(SimplifyLogic.apply(folding.apply(node))));
        return Trees.same(node, simpler) ? node : simplify(simpler);
    }
}
