package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Reads the rows of the enclosing {@link WithShared} that has this id.
 *
 * @param origins for each output column, the column of the definition that it copies
 */
public record SharedScan(int id, List<Column> output, List<Column> origins) implements Plan {
    /** Reads {@code origins} under new ids. */
    public static SharedScan of(int id, List<Column> origins, ColumnFactory columns) {
        return new SharedScan(id, origins.stream().map(columns::copyOf).toList(), origins);
    }

    @Override
    public List<Plan> inputs() {
        return List.of();
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return this;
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
