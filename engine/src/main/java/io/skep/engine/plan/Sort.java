package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import java.util.List;
import java.util.function.UnaryOperator;

/** Orders rows. Filters, projections and limits above it keep that order. */
public record Sort(List<SortKey> keys, Plan input) implements Plan {
    @Override
    public List<Column> output() {
        return input.output();
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Sort(keys, inputs.getFirst());
    }

    @Override
    public List<Expression> expressions() {
        return keys.stream().map(SortKey::expression).toList();
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new Sort(Trees.map(keys, key -> key.withExpression(rewrite.apply(key.expression()))), input);
    }
}
