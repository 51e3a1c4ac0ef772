package io.skep.engine.catalog.sqlite;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A connection to one SQLite file, which keeps its prepared statements. One thread uses it at a time. */
final class Sqlite implements AutoCloseable {
    /** Makes a value of the current row. */
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** The statements of a transaction. */
    interface Work {
        void run() throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    Sqlite(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        // With one user the log needs no shared memory, which some network file systems lack.
        config.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        // As a URI, so that a question mark in the path starts no options.
        connection = config.createConnection("jdbc:sqlite:" + file.toUri());
    }

    /** Runs a statement that is not worth keeping prepared. */
    void execute(String sql) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.execute();
        }
    }

    /** Returns how many rows changed. */
    int update(String sql, @Nullable Object... parameters) throws SQLException {
        try {
            return bind(sql, parameters).executeUpdate();
        } catch (SQLException failure) {
            throw forget(sql, failure);
        }
    }

    <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... parameters) throws SQLException {
        List<T> values = new ArrayList<>();
        try (ResultSet rows = bind(sql, parameters).executeQuery()) {
            while (rows.next()) {
                values.add(reader.read(rows));
            }
        } catch (SQLException failure) {
            throw forget(sql, failure);
        }
        return values;
    }

    void inTransaction(Work work) throws SQLException {
        execute("BEGIN IMMEDIATE");
        try {
            work.run();
            execute("COMMIT");
        } catch (SQLException | RuntimeException | Error failure) {
            try {
                execute("ROLLBACK");
            } catch (SQLException rolledBackAlready) {
                // SQLite rolls back by itself when the disk is full.
                failure.addSuppressed(rolledBackAlready);
            }
            throw failure;
        }
    }

    private PreparedStatement bind(String sql, @Nullable Object[] parameters) throws SQLException {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            prepared.put(sql, statement);
        }
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    /** The driver closes a statement that fails for want of disk, so the next use must prepare it anew. */
    private SQLException forget(String sql, SQLException failure) {
        try {
            PreparedStatement statement = prepared.remove(sql);
            if (statement != null) {
                statement.close();
            }
        } catch (SQLException again) {
            failure.addSuppressed(again);
        }
        return failure;
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
