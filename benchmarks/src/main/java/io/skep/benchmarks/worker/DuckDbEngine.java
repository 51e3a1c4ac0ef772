package io.skep.benchmarks.worker;

import io.skep.benchmarks.answer.Checksum;
import io.skep.benchmarks.answer.Reference;
import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.workload.Query;
import io.skep.benchmarks.workload.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/** DuckDB inside the worker, reading the Parquet files in place. */
final class DuckDbEngine implements Engine {
    /** The connections to a database with a name share its threads and its memory. */
    private static final String URL = "jdbc:duckdb:memory:benchmark";

    private final Host host;
    private final Job job;
    private final Connection connection;

    DuckDbEngine(Host host, Job job) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("memory_limit", job.peerMegabytes() + "MiB");
        settings.setProperty("default_null_order", "nulls_first_on_asc_last_on_desc");
        settings.setProperty("autoinstall_known_extensions", "false");
        this.host = host;
        this.job = job;
        this.connection = DriverManager.getConnection(URL, settings);
        // Skep keeps footers too.
        Jdbc.execute(connection, "SET parquet_metadata_cache = true");
    }

    @Override
    public Engine newSession() throws SQLException {
        return new DuckDbEngine(host, job);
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
        Jdbc.execute(connection, "CREATE TEMPORARY VIEW %s AS SELECT * FROM %s".formatted(table.name(), scan));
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
    public Checksum stream(String sql, Query.Stream form) throws SQLException {
        return Jdbc.stream(connection, sql, form);
    }

    @Override
    public Optional<Reference> reference(String sql, List<Row> answer) {
        return Optional.of(Reference.inAnyOrder(answer));
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
