package io.skep.benchmarks.workload;

import java.io.Serializable;

/** A query, named after its file. */
public record Query(String name, String sql, Work work) implements Serializable {
    /** What is timed. */
    public sealed interface Work extends Serializable {}

    /** Running the query and keeping its rows. */
    public record Collect() implements Work {}

    /** Making a new Parquet table of the rows of {@code select}. The query then gives the answer from that table. */
    public record Write(String table, String select) implements Work {}

    /** Reading every value of a result that is too large to keep. The answer is a row count and a checksum. */
    public enum Stream implements Work {
        OBJECTS,
        STRINGS
    }

    public Query(String name, String sql) {
        this(name, sql, new Collect());
    }
}
