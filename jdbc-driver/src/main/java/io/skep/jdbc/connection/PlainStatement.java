package io.skep.jdbc.connection;

import io.skep.jdbc.SkepStatement;
import io.skep.jdbc.error.Errors;
import io.skep.jdbc.error.Warnings;
import io.skep.jdbc.result.Cursor;
import io.skep.jdbc.result.SkepResultSet;
import io.skep.jdbc.rpc.RemoteOperation;
import io.skep.jdbc.sql.Escapes;
import io.skep.jdbc.sql.Lexer;
import io.skep.jdbc.sql.Quoting;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Runs SQL text. One thread uses it at a time, but any may cancel it, close it or ask how it is doing. */
public class PlainStatement extends StatementOptions implements SkepStatement {
    private final SkepConnection connection;
    private final Warnings warnings = new Warnings();
    private final List<String> batch = new ArrayList<>();
    private volatile @Nullable RemoteOperation operation;
    private volatile @Nullable ResultSet result;
    private volatile boolean cancelled;
    private volatile boolean closed;
    private long updateCount = -1;

    PlainStatement(SkepConnection connection, int resultSetType) {
        super(resultSetType, connection.session().fetchSize());
        this.connection = connection;
    }

    @Override
    final void checkOpen() throws SQLException {
        connection.session().checkOpen();
        if (closed) {
            throw Errors.misuse("The statement is closed.");
        }
    }

    /** Checks the text that a caller gives, and makes it what the server gets. */
    String prepare(@Nullable String sql) throws SQLException {
        if (sql == null) {
            throw Errors.invalidArgument("The SQL text is null.");
        }
        return processesEscapes() ? Escapes.translate(sql, connection.server()) : sql;
    }

    /** Starts one call of the user's, which may run several statements. */
    final void begin() throws SQLException {
        checkOpen();
        cancelled = false;
        warnings.clear();
    }

    /** Runs a statement to its end or its first rows. */
    private RemoteOperation run(String sql) throws SQLException {
        release();
        RemoteOperation started = new RemoteOperation(connection.session(), getQueryTimeout());
        operation = started;
        // A cancel or close that came a moment ago has met the operation before this one.
        if (cancelled || closed) {
            throw Errors.cancelled();
        }
        started.run(sql, warnings);
        if (Lexer.startsWith(sql, "SET", "RESET", "EXECUTE", "BEGIN")) {
            connection.server().forget();
        }
        return started;
    }

    final boolean runAny(String sql) throws SQLException {
        RemoteOperation finished = run(sql);
        if (!finished.hasResultSet()) {
            updateCount = Math.max(finished.modifiedRows(), 0);
            return false;
        }
        boolean scrolls = getResultSetType() != ResultSet.TYPE_FORWARD_ONLY;
        Cursor cursor = new Cursor(finished.rows(), scrolls, getLargeMaxRows(), getFetchSize());
        result = new SkepResultSet(finished.columns(), cursor, connection.server(), new ResultOwner());
        return true;
    }

    final ResultSet runQuery(String sql) throws SQLException {
        runAny(sql);
        ResultSet rows = result;
        if (rows == null) {
            throw new SQLNonTransientException(
                    "The statement ran, but gives no rows. Use execute or executeUpdate for it.", "02000");
        }
        return rows;
    }

    /** Gives the server's count, or a negative number if it told none. Spark's results of commands are dropped. */
    final long runUpdate(String sql) throws SQLException {
        if (Lexer.isQuery(sql)) {
            throw Errors.misuse("The statement is a query. Use executeQuery or execute for it.");
        }
        long count = run(sql).modifiedRows();
        updateCount = Math.max(count, 0);
        return count;
    }

    private void release() throws SQLException {
        ResultSet rows = result;
        result = null;
        updateCount = -1;
        if (rows != null) {
            rows.close();
        }
        RemoteOperation last = operation;
        if (last != null) {
            last.close();
        }
    }

    @Override
    public boolean execute(String sql) throws SQLException {
        begin();
        return runAny(prepare(sql));
    }

    @Override
    public ResultSet executeQuery(String sql) throws SQLException {
        begin();
        return runQuery(prepare(sql));
    }

    @Override
    public long executeLargeUpdate(String sql) throws SQLException {
        begin();
        return Math.max(runUpdate(prepare(sql)), 0);
    }

    @Override
    public void addBatch(String sql) throws SQLException {
        checkOpen();
        batch.add(prepare(sql));
    }

    @Override
    public void clearBatch() throws SQLException {
        checkOpen();
        batch.clear();
    }

    @Override
    public final long[] executeLargeBatch() throws SQLException {
        begin();
        List<Long> counts = new ArrayList<>();
        try {
            runBatch(counts);
            return toArray(counts);
        } catch (SQLException failure) {
            throw new BatchUpdateException(
                    failure.getMessage(), failure.getSQLState(), failure.getErrorCode(), toArray(counts), failure);
        }
    }

    /** Empties the batch, and adds a count for each of its entries that has taken effect. */
    void runBatch(List<Long> counts) throws SQLException {
        List<String> statements = List.copyOf(batch);
        batch.clear();
        for (String sql : statements) {
            counts.add(batchCount(runUpdate(sql)));
        }
    }

    static long batchCount(long serversCount) {
        return serversCount < 0 ? SUCCESS_NO_INFO : serversCount;
    }

    private static long[] toArray(List<Long> counts) {
        return counts.stream().mapToLong(Long::longValue).toArray();
    }

    @Override
    public @Nullable ResultSet getResultSet() throws SQLException {
        checkOpen();
        return result;
    }

    @Override
    public long getLargeUpdateCount() throws SQLException {
        checkOpen();
        return updateCount;
    }

    /** A statement has one result, so this only lets go of it. */
    @Override
    public boolean getMoreResults(int current) throws SQLException {
        checkOpen();
        if (current == KEEP_CURRENT_RESULT) {
            throw Errors.unsupported("several open results of one statement");
        }
        ResultSet rows = result;
        updateCount = -1;
        if (rows != null) {
            rows.close();
        }
        result = null;
        return false;
    }

    /** No table makes keys, so there are none. */
    @Override
    public ResultSet getGeneratedKeys() throws SQLException {
        checkOpen();
        return SkepResultSet.of(List.of(), List.of(), connection.server());
    }

    @Override
    public String enquoteLiteral(String text) throws SQLException {
        return Quoting.adapt(Quoting.string(text), connection.server());
    }

    @Override
    public void cancel() throws SQLException {
        // It races with close by its nature, so a closed statement is no error.
        cancelled = true;
        RemoteOperation current = operation;
        if (current != null) {
            current.cancel();
        }
    }

    @Override
    public List<String> fetchLog() throws SQLException {
        RemoteOperation current = operation;
        return current == null ? List.of() : current.fetchLog();
    }

    @Override
    public OptionalDouble getProgress() {
        RemoteOperation current = operation;
        return current == null ? OptionalDouble.empty() : current.progress();
    }

    @Override
    public Optional<String> getQueryId() throws SQLException {
        RemoteOperation current = operation;
        return current == null ? Optional.empty() : current.queryId();
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return warnings.first();
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
        warnings.clear();
    }

    @Override
    public Connection getConnection() throws SQLException {
        checkOpen();
        return connection;
    }

    @Override
    public boolean isClosed() {
        return closed || connection.isClosed();
    }

    @Override
    public void close() throws SQLException {
        closed = true;
        connection.forget(this);
        release();
    }

    private final class ResultOwner implements SkepResultSet.Owner {
        @Override
        public Statement statement() {
            return PlainStatement.this;
        }

        /** A result that the statement itself closed, to run again, is no longer its current one. */
        @Override
        public void resultClosed(ResultSet rows) throws SQLException {
            if (rows.equals(result) && closesOnCompletion()) {
                close();
            }
        }
    }
}
