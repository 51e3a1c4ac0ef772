package io.skep.jdbc.connection;

import static java.util.Objects.requireNonNullElse;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.sql.Literal;
import io.skep.jdbc.sql.SqlTemplate;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A statement with parameters, which are sent as literals. */
public final class SkepPreparedStatement extends ParameterSetters {
    /** Even as three bytes of UTF-8 each, so many characters stay well under a server's limit of 100 MB. */
    private static final int LONGEST_INSERT = 16_000_000;

    private final SkepConnection connection;
    private final SqlTemplate template;
    private final @Nullable Literal[] parameters;
    private final List<List<Literal>> batch = new ArrayList<>();

    SkepPreparedStatement(SkepConnection connection, int resultSetType, @Nullable String sql) throws SQLException {
        super(connection, resultSetType);
        this.connection = connection;
        this.template = new SqlTemplate(super.prepare(sql));
        this.parameters = new Literal[template.parameterCount()];
    }

    @Override
    String prepare(@Nullable String sql) throws SQLException {
        throw Errors.misuse("A PreparedStatement runs only the text that it was made with.");
    }

    @Override
    void set(int index, Literal value) throws SQLException {
        checkOpen();
        Errors.checkIndex(index, parameters.length, "parameter");
        parameters[index - 1] = value;
    }

    @Override
    public void clearParameters() throws SQLException {
        checkOpen();
        Arrays.fill(parameters, null);
    }

    private List<Literal> values() throws SQLException {
        List<Literal> values = new ArrayList<>();
        for (Literal parameter : parameters) {
            if (parameter == null) {
                throw new SQLNonTransientException("Parameter " + (values.size() + 1) + " is not set.", "07001");
            }
            values.add(parameter);
        }
        return values;
    }

    private String bound() throws SQLException {
        begin();
        return template.bind(values(), connection.server());
    }

    @Override
    public boolean execute() throws SQLException {
        return runAny(bound());
    }

    @Override
    public ResultSet executeQuery() throws SQLException {
        return runQuery(bound());
    }

    @Override
    public int executeUpdate() throws SQLException {
        return narrow(executeLargeUpdate());
    }

    @Override
    public long executeLargeUpdate() throws SQLException {
        return Math.max(runUpdate(bound()), 0);
    }

    @Override
    public void addBatch() throws SQLException {
        checkOpen();
        batch.add(values());
    }

    @Override
    public void clearBatch() throws SQLException {
        checkOpen();
        batch.clear();
    }

    @Override
    void runBatch(List<Long> counts) throws SQLException {
        List<List<Literal>> entries = List.copyOf(batch);
        batch.clear();
        int rowsEach = template.mergeableRows();
        while (counts.size() < entries.size()) {
            if (rowsEach > 0) {
                insertTogether(entries.subList(counts.size(), entries.size()), rowsEach, counts);
            } else {
                counts.add(batchCount(runUpdate(template.bind(entries.get(counts.size()), connection.server()))));
            }
        }
    }

    /** Inserts as many of the entries as fit in one statement. */
    private void insertTogether(List<List<Literal>> entries, int rowsEach, List<Long> counts) throws SQLException {
        StringJoiner insert = new StringJoiner(", ", template.insertHead(), "");
        int taken = 0;
        do {
            insert.add(template.bindRows(entries.get(taken++), connection.server()));
        } while (taken < entries.size() && insert.length() < LONGEST_INSERT);
        boolean confirmed = runUpdate(insert.toString()) == (long) taken * rowsEach;
        counts.addAll(Collections.nCopies(taken, (long) (confirmed ? rowsEach : SUCCESS_NO_INFO)));
    }

    /** Before the statement has run, the server is asked for none of its rows, with NULL for unset parameters. */
    @Override
    public @Nullable ResultSetMetaData getMetaData() throws SQLException {
        ResultSet current = getResultSet();
        if (current != null && !current.isClosed()) {
            return current.getMetaData();
        }
        List<Literal> values = new ArrayList<>();
        for (Literal parameter : parameters) {
            values.add(requireNonNullElse(parameter, Literal.NULL));
        }
        Optional<String> probe = template.probe(values, connection.server());
        if (probe.isEmpty()) {
            return null;
        }
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(getQueryTimeout());
            return statement.executeQuery(probe.get()).getMetaData();
        }
    }

    @Override
    public ParameterMetaData getParameterMetaData() throws SQLException {
        checkOpen();
        return new UntypedParameters(parameters.length);
    }
}
