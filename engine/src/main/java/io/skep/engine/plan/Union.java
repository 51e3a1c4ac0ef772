package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import java.util.List;
import java.util.function.UnaryOperator;

/** UNION ALL. The output columns are new ones; each input has columns of the same types, matched by place. */
public record Union(List<Column> output, List<Plan> inputs) implements Plan {
    @Override
    public Plan withInputs(List<Plan> changed) {
        return new Union(output, changed);
    }

    @Override
    public List<Expression> expressions() {
        return List.of();
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return this;
    }
}
