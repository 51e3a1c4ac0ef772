package io.skep.engine.source;

import org.jspecify.annotations.Nullable;

/**
 * Estimates for one column. Null stands for unknown.
 *
 * @param min a boxed value of the column's type
 * @param max likewise
 * @param distinctValues how many different values there are
 */
public record ColumnStatistics(
        @Nullable Object min,
        @Nullable Object max,
        @Nullable Long distinctValues) {
    public static final ColumnStatistics UNKNOWN = new ColumnStatistics(null, null, null);
}
