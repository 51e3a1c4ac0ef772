package io.skep.engine.catalog;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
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
 * @param absentValue the value in rows that are older than the column, as its cast to STRING in UTC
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

    /** The column of this name, in any case. */
    public static @Nullable TableColumn find(List<TableColumn> columns, String name) {
        return columns.stream()
                .filter(column -> column.name.equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    public static TableColumn require(Entry entry, String name) {
        TableColumn column = find(entry.columns(), name);
        if (column == null) {
            throw new SkepException(
                    ErrorClass.COLUMN_NOT_FOUND,
                    "`%s` has no column `%s`. DESCRIBE lists them."
                            .formatted(entry.name().name(), name));
        }
        return column;
    }

    public TableColumn withComment(@Nullable String changed) {
        return new TableColumn(name, type, nullable, changed, defaultValue, absentValue);
    }

    public TableColumn withAbsentValue(String changed) {
        return new TableColumn(name, type, nullable, comment, defaultValue, changed);
    }

    public TableColumn withDefaultValue(@Nullable String changed) {
        return new TableColumn(name, type, nullable, comment, changed, absentValue);
    }
}
