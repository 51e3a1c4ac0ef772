package io.skep.benchmarks.workload;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A query, named after its file.
 *
 * @param write if there is one, it is what is timed, and {@code sql} then gives the answer from what it wrote
 */
public record Query(String name, String sql, @Nullable Write write) implements Serializable {
    /** A new Parquet table with the rows of a query. */
    public record Write(String table, String select) implements Serializable {}

    public Query(String name, String sql) {
        this(name, sql, null);
    }
}
