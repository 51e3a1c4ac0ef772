package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/** Gives a column its value. A column assigned to itself is passed through. */
public record Assignment(Column column, Expression expression) implements Serializable {
    public static Assignment keep(Column column) {
        return new Assignment(column, column);
    }

    public static List<Assignment> keepAll(Collection<Column> columns) {
        return columns.stream().map(Assignment::keep).toList();
    }

    public boolean isPassThrough() {
        return column.equals(expression);
    }

    Assignment rewrite(UnaryOperator<Expression> rewrite) {
        return new Assignment(column, rewrite.apply(expression));
    }
}
