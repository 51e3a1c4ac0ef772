package io.skep.engine.expression;

import io.skep.engine.type.DataType;

/** Hands out the column ids of one statement. One thread uses it at a time. */
public final class ColumnFactory {
    private int lastId;

    public Column newColumn(String name, DataType type, boolean nullable) {
        return new Column(++lastId, name, type, nullable);
    }

    /** A new column that can hold the values of {@code expression}. */
    public Column newColumn(String name, Expression expression) {
        return newColumn(name, expression.type(), expression.nullable());
    }

    public Column copyOf(Column column) {
        return newColumn(column.name(), column);
    }
}
