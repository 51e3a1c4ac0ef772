package io.skep.engine.source.jdbc;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes to a table of another database, in batches, and in one transaction: all the rows arrive, or none. */
public final class JdbcWriter {
    private static final int DEFAULT_BATCH_SIZE = 1000;

    private final JdbcOptions options;
    private final StructType schema;
    private final JdbcValues values;

    /** What becomes of the table before the rows are added. */
    public enum Mode {
        APPEND,
        OVERWRITE,
        /** It must not exist yet. */
        CREATE
    }

    /** The columns of {@code schema} are matched to the table's by name. */
    public JdbcWriter(JdbcOptions options, StructType schema) {
        if (options.text("query") != null) {
            throw JdbcOptions.invalid(
                    "A JDBC table with the option query cannot be written to. Name a table with dbtable.");
        }
        this.options = options;
        this.schema = schema;
        this.values = new JdbcValues(options.zone());
    }

    /** Takes batches until {@code batches} gives null, and returns how many rows they had. */
    public long write(Mode mode, Supplier<@Nullable Batch> batches) {
        String table = options.require("dbtable");
        Connection connection = Connections.open(options);
        boolean created = false;
        try {
            if (mode == Mode.CREATE) {
                Connections.execute(connection, TableText.create(connection, options, schema), options);
                created = true;
            } else if (mode == Mode.OVERWRITE) {
                // TRUNCATE would commit at once in some databases, and a failure would then leave the table empty.
                Connections.execute(connection, "DELETE FROM " + table, options);
            }
            long rows = insert(connection, table, batches);
            if (!connection.getAutoCommit()) {
                connection.commit();
            }
            created = false;
            return rows;
        } catch (SQLException failed) {
            throw Connections.failure("UNCLASSIFIED", "write to " + table + " in", options, failed);
        } finally {
            if (created) {
                dropCreated(connection, table);
            }
            Connections.drop(connection);
        }
    }

    /** Some databases commit a CREATE TABLE at once, so a rollback may not be enough. */
    private void dropCreated(Connection connection, String table) {
        try {
            connection.rollback();
            if (connection.getMetaData().dataDefinitionCausesTransactionCommit()) {
                Connections.execute(connection, "DROP TABLE " + table, options);
            }
        } catch (SQLException lostToo) {
            // The first failure is the one to report.
        }
    }

    private long insert(Connection connection, String table, Supplier<@Nullable Batch> batches) throws SQLException {
        List<RemoteColumn> all = JdbcSource.describe(connection, options);
        List<RemoteColumn> columns = schema.fields().stream()
                .map(field -> JdbcSource.find(all, field.name()))
                .toList();
        String quote = Connections.quoteOf(connection);
        String sql = "INSERT INTO %s (%s) VALUES (%s)"
                .formatted(
                        table,
                        columns.stream()
                                .map(column -> Connections.quoted(column.name(), quote))
                                .collect(Collectors.joining(", ")),
                        String.join(", ", Collections.nCopies(columns.size(), "?")));
        int batchSize = options.number("batchsize", 1, DEFAULT_BATCH_SIZE);
        boolean parsesText = TableText.isPostgres(connection);
        long rows = 0;
        try (PreparedStatement insert = connection.prepareStatement(sql)) {
            insert.setQueryTimeout(options.number("queryTimeout", 0, 0));
            for (Batch batch = batches.get(); batch != null; batch = batches.get()) {
                for (int row = 0; row < batch.size(); row++) {
                    for (int i = 0; i < columns.size(); i++) {
                        bind(insert, i, batch.column(i).get(row), columns.get(i), parsesText);
                    }
                    insert.addBatch();
                    if (++rows % batchSize == 0) {
                        insert.executeBatch();
                    }
                }
            }
            insert.executeBatch();
        }
        return rows;
    }

    /** PostgreSQL takes text for a UUID, JSON or enum column only if the parameter has no type of its own. */
    private void bind(
            PreparedStatement insert, int index, @Nullable Object value, RemoteColumn column, boolean parsesText)
            throws SQLException {
        DataType type = schema.fields().get(index).type();
        if (value == null) {
            insert.setNull(
                    index + 1, parsesText ? java.sql.Types.OTHER : column.kind().getVendorTypeNumber());
        } else if (value instanceof ArrayValue array && type instanceof ArrayType arrayType) {
            Object[] elements = array.elements().stream()
                    .map(element ->
                            element == null ? null : values.toParameter(element, arrayType.element(), column.kind()))
                    .toArray();
            insert.setArray(
                    index + 1,
                    insert.getConnection().createArrayOf(TableText.postgresElement(arrayType.element()), elements));
        } else if (parsesText && type == SimpleType.STRING) {
            insert.setObject(index + 1, value.toString(), java.sql.Types.OTHER);
        } else {
            insert.setObject(index + 1, values.toParameter(value, type, column.kind()));
        }
    }
}
