package io.skep.benchmarks.worker;

import io.skep.benchmarks.workload.Table;

/** The statements that Skep and Spark share. */
final class SparkDialect {
    private SparkDialect() {}

    static String createView(Table table) {
        String path = table.folder().replace("\\", "\\\\").replace("'", "\\'");
        return "CREATE TEMPORARY VIEW %s USING parquet OPTIONS (path '%s')".formatted(table.name(), path);
    }
}
