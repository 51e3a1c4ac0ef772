package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import java.util.List;
import java.util.function.UnaryOperator;

/** Rows that are written out. Each expression has the type of its column. */
public record ValuesList(List<Column> output, List<List<Expression>> rows) implements Plan {
    /** The input of a SELECT with no FROM. */
    public static final ValuesList ONE_EMPTY_ROW = new ValuesList(List.of(), List.of(List.of()));

    public static ValuesList empty(List<Column> output) {
        return new ValuesList(output, List.of());
    }

    @Override
    public List<Expression> expressions() {
        return rows.stream().flatMap(List::stream).toList();
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new ValuesList(output, Trees.map(rows, row -> Trees.map(row, rewrite)));
    }
}
