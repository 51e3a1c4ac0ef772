package io.skep.benchmarks.worker;

import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.workload.Query;
import io.skep.benchmarks.workload.Table;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** A Skep server started by its own script, and one hive-jdbc connection to it. */
final class SkepEngine implements Engine {
    private final Host host;
    private final Connection connection;

    SkepEngine(Job job) throws IOException, InterruptedException, SQLException {
        SkepServer server = new SkepServer(job);
        // Loads the driver before the clock starts.
        DriverManager.getDriver(server.url());
        this.host = server.start();
        this.connection = DriverManager.getConnection(server.url(), "benchmark", "");
    }

    @Override
    public Host host() {
        return host;
    }

    @Override
    public void attach(Table table) throws SQLException {
        Jdbc.execute(connection, SparkDialect.createView(table));
    }

    @Override
    public void drop(String table) throws SQLException {
        Jdbc.execute(connection, SparkDialect.drop(table));
    }

    @Override
    public void write(Query.Write write) throws SQLException {
        Jdbc.execute(connection, SparkDialect.write(write));
    }

    @Override
    public List<Row> query(String sql) throws SQLException {
        return Jdbc.query(connection, sql);
    }

    /** The server itself stops when the worker exits, however that comes about. */
    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
