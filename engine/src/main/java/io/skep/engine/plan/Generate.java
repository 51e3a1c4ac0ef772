package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Gives each input row once for each element of an array or map. Every generator function is one of these: {@code
 * stack}, for one, spreads an array of structs.
 *
 * @param added the INT position from 0, if the shape has one, and then the element or its fields
 */
public record Generate(Expression collection, Shape shape, List<Column> added, Plan input) implements Extension {
    /**
     * What is made of the elements.
     *
     * @param spread whether each field of a struct, or the key and value of a map's entry, is a column
     * @param outer whether an empty or NULL collection gives one row, with NULL in each added column
     */
    public record Shape(boolean positioned, boolean spread, boolean outer) implements Serializable {}

    @Override
    public Generate withAdded(List<Column> columns) {
        return new Generate(collection, shape, columns, input);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Generate(collection, shape, added, inputs.getFirst());
    }

    @Override
    public List<Expression> expressions() {
        return List.of(collection);
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new Generate(rewrite.apply(collection), shape, added, input);
    }
}
