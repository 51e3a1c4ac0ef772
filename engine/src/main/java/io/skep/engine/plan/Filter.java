package io.skep.engine.plan;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/** The rows for which a condition is true. */
public record Filter(Expression condition, Plan input) implements Plan {
    /** Returns {@code input} itself if there is nothing to test. */
    public static Plan of(Collection<? extends Expression> terms, Plan input) {
        Expression condition = And.of(terms);
        return condition.equals(Literal.TRUE) ? input : new Filter(condition, input);
    }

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
        return new Filter(condition, inputs.getFirst());
    }

    @Override
    public List<Expression> expressions() {
        return List.of(condition);
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new Filter(rewrite.apply(condition), input);
    }
}
