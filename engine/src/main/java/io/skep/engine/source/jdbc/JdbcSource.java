package io.skep.engine.source.jdbc;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.source.Notices;
import io.skep.engine.source.Source;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.io.Serial;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table or query of another database. Each split is one query, on a connection of its own. */
public final class JdbcSource implements Source {
    @Serial
    private static final long serialVersionUID = 1;

    /** Counting would cost a scan, and a large guess keeps the table off the build side of a join with small ones. */
    private static final long GUESSED_ROWS = 1_000_000;

    private final Remote remote;

    private record Remote(JdbcOptions options, List<RemoteColumn> columns, String quote, List<Condition> parts)
            implements Serializable {}

    record Part(Condition where) implements Split {}

    private JdbcSource(Remote remote) {
        this.remote = remote;
    }

    /**
     * Asks the database for its columns.
     *
     * @param declared the columns to read and their types, or null for all of them
     * @param overrides other types for some of the columns
     */
    public static JdbcSource open(JdbcOptions options, @Nullable StructType declared, List<Field> overrides) {
        options.relation();
        Connection connection = Connections.open(options);
        try {
            String quote = Connections.quoteOf(connection);
            List<RemoteColumn> found = describe(connection, options);
            List<Condition> parts = Strides.of(options, found, quote);
            List<RemoteColumn> columns = new ArrayList<>(found);
            for (Field field : overrides) {
                RemoteColumn column = find(columns, field.name());
                columns.set(columns.indexOf(column), column.as(field.name(), field.type()));
            }
            List<RemoteColumn> read = declared == null
                    ? columns
                    : declared.fields().stream()
                            .map(field -> find(found, field.name()).as(field.name(), field.type()))
                            .toList();
            return new JdbcSource(new Remote(options, read, quote, parts));
        } catch (SQLException failed) {
            throw Connections.failure(
                    "LOAD_TABLE", "read the columns of " + options.relation() + " from", options, failed);
        } finally {
            Connections.drop(connection);
        }
    }

    static List<RemoteColumn> describe(Connection connection, JdbcOptions options) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(select("*", "1 = 0", options))) {
            query.setQueryTimeout(options.number("queryTimeout", 0, 0));
            ResultSetMetaData metadata = query.executeQuery().getMetaData();
            List<RemoteColumn> columns = new ArrayList<>();
            for (int index = 1; index <= metadata.getColumnCount(); index++) {
                columns.add(RemoteColumn.of(metadata, index, options.flag("preferTimestampNTZ", false)));
            }
            return columns;
        }
    }

    static String select(String columns, String where, JdbcOptions options) {
        String prefix = Objects.requireNonNullElse(options.text("prepareQuery"), "");
        return (prefix + " SELECT " + columns + " FROM " + options.relation() + " WHERE " + where).strip();
    }

    /** A name in the same case wins over one in another. */
    static RemoteColumn find(List<RemoteColumn> columns, String name) {
        return Stream.concat(
                        columns.stream().filter(column -> column.name().equals(name)),
                        columns.stream().filter(column -> column.name().equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow(() -> new SkepException(
                        ErrorClass.COLUMN_NOT_DEFINED_IN_TABLE,
                        "The JDBC table has no column `%s`. It has: %s."
                                .formatted(
                                        name,
                                        columns.stream().map(RemoteColumn::name).collect(Collectors.joining(", ")))));
    }

    @Override
    public StructType schema() {
        return new StructType(remote.columns().stream()
                .map(column -> new Field(column.name(), column.type(), true))
                .toList());
    }

    @Override
    public String describe() {
        return "jdbc " + remote.options().address() + " " + remote.options().relation();
    }

    @Override
    public long estimatedRows() {
        return GUESSED_ROWS;
    }

    @Override
    public ColumnStatistics statistics(int column) {
        return ColumnStatistics.UNKNOWN;
    }

    @Override
    public List<Split> splits(List<ColumnRange> ranges) {
        List<Condition> pushed = new ArrayList<>();
        if (remote.options().flag("pushDownPredicate", true)) {
            JdbcValues values = new JdbcValues(remote.options().zone());
            for (ColumnRange range : ranges) {
                RemoteColumn column = remote.columns().get(range.column());
                pushed.addAll(
                        Condition.impliedBy(range, column, Connections.quoted(column.name(), remote.quote()), values));
            }
        }
        return remote.parts().stream()
                .<Split>map(part -> new Part(Condition.allOf(List.of(part, Condition.allOf(pushed)))))
                .toList();
    }

    @Override
    public SplitReader newReader(List<Integer> columns, QueryMemory memory, Notices notices) {
        return new JdbcReader(
                remote.options(), columns.stream().map(remote.columns()::get).toList(), remote.quote());
    }
}
