package io.skep.benchmarks.workload;

import java.util.List;
import java.util.Locale;

/** A set of tables, with the queries that go with it. */
public enum Suite {
    TPCH("TPC-H"),
    TPCDS("TPC-DS"),
    FILES("Reading CSV and writing Parquet"),
    CLIENTS("Skep's driver and shell beside Hive's");

    private final String title;

    Suite(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Names its data folder, its manifest, and the folder of its queries in Spark's tests jar. */
    public String id() {
        return (this == CLIENTS ? TPCH : this).name().toLowerCase(Locale.ROOT);
    }

    /** The program that writes the tables. */
    public Class<?> generator() {
        return switch (this) {
            case TPCH, CLIENTS -> TpchGenerator.class;
            case TPCDS -> TpcdsGenerator.class;
            case FILES -> FileWorkload.class;
        };
    }

    List<String> tables() {
        return switch (this) {
            case TPCH, CLIENTS -> TpchGenerator.tableNames();
            case TPCDS -> TpcdsGenerator.tableNames();
            case FILES -> FileWorkload.TABLES;
        };
    }
}
