package io.skep.benchmarks.worker;

import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.workload.Query;
import io.skep.benchmarks.workload.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;

/** DuckDB inside the worker, reading the Parquet files in place. */
final class DuckDbEngine implements Engine {
    private final Host host;
    private final Connection connection;

    DuckDbEngine(Host host, Job job) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("memory_limit", job.heapMegabytes() + "MiB");
        settings.setProperty("default_null_order", "nulls_first_on_asc_last_on_desc");
        settings.setProperty("autoinstall_known_extensions", "false");
        this.host = host;
        this.connection = DriverManager.getConnection("jdbc:duckdb:", settings);
    }

    @Override
    public Host host() {
        return host;
    }

    @Override
    public void attach(Table table) throws SQLException {
        String folder = table.folder().replace("'", "''");
        String columns = table.csvColumns().stream()
                .map(column -> "'%s': '%s'".formatted(column.name(), column.type()))
                .collect(Collectors.joining(", "));
        String scan = columns.isEmpty()
                ? "read_parquet('%s/*.parquet')".formatted(folder)
                : "read_csv('%s/*.csv', header = true, columns = {%s})".formatted(folder, columns);
        Jdbc.execute(connection, "CREATE VIEW %s AS SELECT * FROM %s".formatted(table.name(), scan));
    }

    @Override
    public void drop(String table) throws SQLException {
        Jdbc.execute(connection, "DROP VIEW IF EXISTS " + table);
    }

    @Override
    public void write(Query.Write write) throws SQLException {
        Jdbc.execute(
                connection, "COPY (%s) TO '%s.parquet' (COMPRESSION snappy)".formatted(write.select(), write.table()));
        Jdbc.execute(connection, "CREATE VIEW %1$s AS SELECT * FROM '%1$s.parquet'".formatted(write.table()));
    }

    @Override
    public List<Row> query(String sql) throws SQLException {
        return Jdbc.query(connection, sql);
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
