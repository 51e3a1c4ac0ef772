package io.skep.engine.catalog;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The size of a table or partition when it was analyzed.
 *
 * @param rows null if only the files were listed
 * @param columns by the column's name
 */
public record Statistics(long bytes, @Nullable Long rows, Map<String, OfColumn> columns) implements Serializable {
    /** The values of one column. The bounds are text, and the lengths count bytes. */
    public record OfColumn(
            @Nullable String min, @Nullable String max, long nulls, long distinct, long meanLength, long maxLength)
            implements Serializable {}

    public Statistics {
        columns = Map.copyOf(columns);
    }
}
