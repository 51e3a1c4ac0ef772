package io.skep.jdbc.metadata;

import io.skep.jdbc.result.Cursor;
import io.skep.jdbc.result.SkepResultSet;
import io.skep.jdbc.rows.Column;
import io.skep.jdbc.rpc.RemoteOperation;
import io.skep.jdbc.rpc.ServerTraits;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A server's list of metadata, brought into the columns and the order that JDBC prescribes. */
final class ListedRows {
    private static final int FETCH_SIZE = 10_000;

    private final List<Column> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();
    private final ServerTraits server;

    ListedRows(Listing listing, ServerTraits server) {
        this.columns = listing.columns();
        this.server = server;
    }

    /** Takes the columns by position, since servers misspell some names and leave out the last ones. */
    ListedRows read(RemoteOperation operation) throws SQLException {
        try {
            Cursor cursor = new Cursor(operation.rows(), false, 0, FETCH_SIZE);
            List<Column> sent = operation.columns();
            ResultSet result = new SkepResultSet(sent, cursor, server, null);
            while (result.next()) {
                List<@Nullable Object> row = new ArrayList<>();
                for (int column = 1; column <= columns.size(); column++) {
                    row.add(column <= sent.size() ? result.getObject(column) : null);
                }
                rows.add(row);
            }
            return this;
        } finally {
            operation.close();
        }
    }

    ListedRows add(Object... values) {
        rows.add(new ArrayList<>(List.of(values)));
        return this;
    }

    ListedRows fill(String label, String value) {
        int column = indexOf(label);
        rows.forEach(row -> row.set(column, value));
        return this;
    }

    /** Rows that tie keep the server's order. */
    ListedRows sortBy(String... labels) {
        for (int i = labels.length - 1; i >= 0; i--) {
            int column = indexOf(labels[i]);
            rows.sort((left, right) -> compare(left.get(column), right.get(column)));
        }
        return this;
    }

    ResultSet toResultSet() {
        return SkepResultSet.of(columns, rows, server);
    }

    private static int compare(@Nullable Object left, @Nullable Object right) {
        if (left instanceof Number && right instanceof Number) {
            return Long.compare(((Number) left).longValue(), ((Number) right).longValue());
        }
        return Objects.toString(left, "").compareTo(Objects.toString(right, ""));
    }

    private int indexOf(String label) {
        return IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).label().equals(label))
                .findFirst()
                .orElseThrow();
    }
}
