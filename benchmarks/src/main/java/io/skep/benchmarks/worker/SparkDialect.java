package io.skep.benchmarks.worker;

import io.skep.benchmarks.workload.Query;
import io.skep.benchmarks.workload.Table;
import java.util.stream.Collectors;

/** The statements that Skep and Spark share. */
final class SparkDialect {
    private SparkDialect() {}

    static String drop(String table) {
        return "DROP TABLE IF EXISTS " + table;
    }

    static String write(Query.Write write) {
        return "CREATE TABLE %s USING parquet AS %s".formatted(write.table(), write.select());
    }

    static String createView(Table table) {
        String path = table.folder().replace("\\", "\\\\").replace("'", "\\'");
        if (!table.csvColumns().isEmpty()) {
            String columns = table.csvColumns().stream()
                    .map(column -> column.name() + " " + column.type())
                    .collect(Collectors.joining(", "));
            return "CREATE TEMPORARY VIEW %s (%s) USING csv OPTIONS (path '%s', header 'true')"
                    .formatted(table.name(), columns, path);
        }
        return "CREATE TEMPORARY VIEW %s USING parquet OPTIONS (path '%s')".formatted(table.name(), path);
    }
}
