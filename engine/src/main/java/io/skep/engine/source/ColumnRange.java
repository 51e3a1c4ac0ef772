package io.skep.engine.source;

import io.skep.engine.type.Values;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Says that only rows matter whose value in a column is not NULL and lies between two bounds, both included.
 *
 * @param column a place in the source's schema
 * @param min a boxed value of the column's type, or null for no bound
 * @param max likewise
 */
public record ColumnRange(
        int column, @Nullable Object min, @Nullable Object max) implements Serializable {
    /** Whether some value from {@code low} to {@code high} is in the range, in SQL's order. */
    public boolean overlaps(Object low, Object high) {
        return (min == null || Values.compare(high, min) >= 0) && (max == null || Values.compare(low, max) <= 0);
    }
}
