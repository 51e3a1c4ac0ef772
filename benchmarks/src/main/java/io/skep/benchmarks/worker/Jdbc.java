package io.skep.benchmarks.worker;

import io.skep.benchmarks.answer.Checksum;
import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.answer.Value;
import io.skep.benchmarks.workload.Query;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Statements over JDBC, with the driver's defaults. */
final class Jdbc {
    private Jdbc() {}

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    static List<Row> query(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            int width = result.getMetaData().getColumnCount();
            List<Row> rows = new ArrayList<>();
            while (result.next()) {
                List<Value> values = new ArrayList<>(width);
                for (int column = 1; column <= width; column++) {
                    values.add(Value.of(result.getObject(column)));
                }
                rows.add(new Row(values));
            }
            return rows;
        }
    }

    static Checksum stream(Connection connection, String sql, Query.Stream form) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            int width = result.getMetaData().getColumnCount();
            Checksum checksum = new Checksum();
            while (result.next()) {
                for (int column = 1; column <= width; column++) {
                    checksum.add(form == Query.Stream.OBJECTS ? result.getObject(column) : result.getString(column));
                }
                checksum.endRow();
            }
            return checksum;
        }
    }
}
