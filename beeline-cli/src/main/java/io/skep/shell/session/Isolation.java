package io.skep.shell.session;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** JDBC's isolation levels, by the names of their constants. */
public final class Isolation {
    private Isolation() {}

    static List<String> names() {
        return List.of(
                "default",
                "TRANSACTION_NONE",
                "TRANSACTION_READ_UNCOMMITTED",
                "TRANSACTION_READ_COMMITTED",
                "TRANSACTION_REPEATABLE_READ",
                "TRANSACTION_SERIALIZABLE");
    }

    public static void apply(String name, Connection connection) throws SQLException {
        if (name.equals("default")) {
            return;
        }
        connection.setTransactionIsolation(
                switch (name) {
                    case "TRANSACTION_READ_UNCOMMITTED" -> Connection.TRANSACTION_READ_UNCOMMITTED;
                    case "TRANSACTION_READ_COMMITTED" -> Connection.TRANSACTION_READ_COMMITTED;
                    case "TRANSACTION_REPEATABLE_READ" -> Connection.TRANSACTION_REPEATABLE_READ;
                    case "TRANSACTION_SERIALIZABLE" -> Connection.TRANSACTION_SERIALIZABLE;
                    default -> Connection.TRANSACTION_NONE;
                });
    }
}
