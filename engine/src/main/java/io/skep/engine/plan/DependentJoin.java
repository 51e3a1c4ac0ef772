package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A join whose right side may read the left side's columns anywhere inside it, as if it ran once for each left row.
 * The analyzer makes one for each subquery and LATERAL, and the optimizer leaves none. The kind is never RIGHT or FULL.
 */
public record DependentJoin(Join join) implements Plan {
    @Override
    public List<Column> output() {
        return join.output();
    }

    @Override
    public List<Plan> inputs() {
        return join.inputs();
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new DependentJoin(join.withInputs(inputs));
    }

    @Override
    public List<Expression> expressions() {
        return join.expressions();
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new DependentJoin(join.withExpressions(rewrite));
    }
}
