package io.skep.benchmarks.worker;

import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.workload.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;

/** DuckDB inside the worker, reading the Parquet files in place. */
final class DuckDbEngine implements Engine {
    private final Host host;
    private final Connection connection;

    DuckDbEngine(Host host, Job job) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("memory_limit", job.heapGigabytes() + "GiB");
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
        String files = table.folder().replace("'", "''") + "/*.parquet";
        Jdbc.execute(connection, "CREATE VIEW %s AS SELECT * FROM read_parquet('%s')".formatted(table.name(), files));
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
