package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import java.util.List;
import java.util.function.UnaryOperator;

/** Gives each input row once for each variant, whose values fill the added columns. This is GROUPING SETS. */
public record Expand(List<Column> added, List<List<Expression>> variants, Plan input) implements Extension {
    @Override
    public Expand withAdded(List<Column> columns) {
        return new Expand(columns, variants, input);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Expand(added, variants, inputs.getFirst());
    }

    @Override
    public List<Expression> expressions() {
        return variants.stream().flatMap(List::stream).toList();
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new Expand(added, Trees.map(variants, variant -> Trees.map(variant, rewrite)), input);
    }
}
