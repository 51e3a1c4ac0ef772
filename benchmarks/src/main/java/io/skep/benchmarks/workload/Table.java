package io.skep.benchmarks.workload;

import java.io.Serializable;
import java.util.List;

/** A table and the absolute path of the folder that holds its files. */
public record Table(String name, String folder) implements Serializable {
    /** A column of a CSV table. Every engine spells its type alike. */
    public record Column(String name, String type) {}

    /** The columns to declare if the files are CSV with a header, and none if they are Parquet. */
    public List<Column> csvColumns() {
        return name.equals(FileWorkload.CSV_TABLE) ? FileWorkload.csvColumns() : List.of();
    }
}
