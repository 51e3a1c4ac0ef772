package io.skep.shell.terminal;

import io.skep.shell.session.Connections;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names in the server's catalog, read when a completion first needs them. A null database is the current one. */
final class Names {
    private interface Lookup {
        ResultSet find(Connection connection) throws SQLException;
    }

    private record Question(
            String column,
            @Nullable String database,
            @Nullable String table) {}

    private final Connections connections;
    private final Map<Question, List<String>> answers = new HashMap<>();

    Names(Connections connections) {
        this.connections = connections;
    }

    void forget() {
        answers.clear();
    }

    List<String> databases() {
        return answer(
                new Question("TABLE_SCHEM", null, null),
                connection -> connection.getMetaData().getSchemas());
    }

    List<String> functions() {
        return answer(
                new Question("FUNCTION_NAME", null, null),
                connection -> connection.getMetaData().getFunctions(null, null, "%"));
    }

    List<String> tables(@Nullable String database) {
        return answer(
                new Question("TABLE_NAME", database, null),
                connection -> connection.getMetaData().getTables(null, pattern(database, connection), "%", null));
    }

    List<String> columns(@Nullable String database, String table) {
        return answer(
                new Question("COLUMN_NAME", database, table),
                connection ->
                        connection.getMetaData().getColumns(null, pattern(database, connection), literal(table), "%"));
    }

    private List<String> answer(Question question, Lookup lookup) {
        return answers.computeIfAbsent(question, unanswered -> read(question.column, lookup));
    }

    private List<String> read(String column, Lookup lookup) {
        List<String> names = new ArrayList<>();
        if (connections.currentLink().isEmpty()) {
            return names;
        }
        try (ResultSet rows = lookup.find(connections.current())) {
            while (rows.next()) {
                names.add(rows.getString(column));
            }
        } catch (SQLException unknown) {
            // Completion offers less. If the connection is lost, the next statement will say so.
        }
        return names;
    }

    private static String pattern(@Nullable String database, Connection connection) throws SQLException {
        return literal(database != null ? database : Objects.toString(connection.getSchema(), ""));
    }

    private static String literal(String name) {
        return name.replaceAll("[_%\\\\]", "\\\\$0");
    }
}
