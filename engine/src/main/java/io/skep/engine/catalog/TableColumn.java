package io.skep.engine.catalog;

import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table or view.
 *
 * @param defaultValue the SQL expression that an INSERT uses when it gives no value
 * @param absentValue the SQL literal for rows that were written before the column was added
 */
public record TableColumn(
        String name,
        DataType type,
        boolean nullable,
        @Nullable String comment,
        @Nullable String defaultValue,
        @Nullable String absentValue)
        implements Serializable {
    public static TableColumn of(String name, DataType type) {
        return new TableColumn(name, type, true, null, null, null);
    }

    public static StructType schemaOf(List<TableColumn> columns) {
        return new StructType(columns.stream()
                .map(column -> new Field(column.name, column.type, column.nullable))
                .toList());
    }

    public TableColumn withComment(@Nullable String changed) {
        return new TableColumn(name, type, nullable, changed, defaultValue, absentValue);
    }

    public TableColumn withDefaultValue(@Nullable String changed) {
        return new TableColumn(name, type, nullable, comment, changed, absentValue);
    }
}
