package io.skep.integration;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Short ways to run statements. A row is shown as its values between bars. */
final class Sql {
    /** Gives no row for hours. */
    static final String ENDLESS_QUERY = "SELECT sum(id % 7) FROM range(10000000000000)";

    private Sql() {}

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    static List<String> query(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return rows(statement.executeQuery(sql));
        }
    }

    /** The named columns, or all of them if none is named. */
    static List<String> rows(ResultSet result, String... columns) throws SQLException {
        List<String> rows = new ArrayList<>();
        int count = columns.length > 0 ? columns.length : result.getMetaData().getColumnCount();
        while (result.next()) {
            StringJoiner row = new StringJoiner("|");
            for (int i = 0; i < count; i++) {
                row.add(columns.length > 0 ? result.getString(columns[i]) : result.getString(i + 1));
            }
            rows.add(row.toString());
        }
        return rows;
    }
}
