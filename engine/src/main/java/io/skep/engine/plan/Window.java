package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Adds a column for each function, computed over the rows of the same partition in the given order. The rows come out
 * sorted by partition and order.
 */
public record Window(
        List<Expression> partition, List<SortKey> order, List<WindowFunction> functions, List<Column> added, Plan input)
        implements Extension {
    public Window withPartition(List<Expression> keys) {
        return new Window(keys, order, functions, added, input);
    }

    @Override
    public Window withAdded(List<Column> columns) {
        return new Window(partition, order, functions, columns, input);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Window(partition, order, functions, added, inputs.getFirst());
    }

    @Override
    public List<Expression> expressions() {
        List<Expression> expressions = new ArrayList<>(partition);
        order.forEach(key -> expressions.add(key.expression()));
        functions.forEach(function -> expressions.addAll(function.expressions()));
        return expressions;
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new Window(
                Trees.map(partition, rewrite),
                Trees.map(order, key -> key.withExpression(rewrite.apply(key.expression()))),
                Trees.map(functions, function -> function.withExpressions(rewrite)),
                added,
                input);
    }
}
