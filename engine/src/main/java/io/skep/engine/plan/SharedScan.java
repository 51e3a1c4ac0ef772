package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import java.util.List;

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
}
