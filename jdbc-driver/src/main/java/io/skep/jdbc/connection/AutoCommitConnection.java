package io.skep.jdbc.connection;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.error.Warnings;
import io.skep.jdbc.result.Unwrapped;
import io.skep.jdbc.rpc.RemoteSession;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a connection says when the protocol has nothing to offer: transactions, catalogs, procedures and large objects.
 *
 * <p>Pools and frameworks begin and end transactions whether or not a program uses them, so those calls only warn.
 */
abstract class AutoCommitConnection implements Connection, Unwrapped {
    private static final String NO_TRANSACTIONS = "The server has no transactions: each statement commits by itself.";

    private final RemoteSession session;
    private final Warnings warnings;
    private volatile boolean readOnly;

    AutoCommitConnection(RemoteSession session, Warnings warnings) {
        this.session = session;
        this.warnings = warnings;
    }

    final void warn(String message) {
        warnings.add(message);
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        session.checkOpen();
        return warnings.first();
    }

    @Override
    public void clearWarnings() throws SQLException {
        session.checkOpen();
        warnings.clear();
    }

    @Override
    public void setAutoCommit(boolean autoCommit) throws SQLException {
        session.checkOpen();
        if (!autoCommit) {
            warn(NO_TRANSACTIONS);
        }
    }

    @Override
    public boolean getAutoCommit() throws SQLException {
        session.checkOpen();
        return true;
    }

    @Override
    public void commit() throws SQLException {
        session.checkOpen();
    }

    @Override
    public void rollback() throws SQLException {
        session.checkOpen();
        warn("Nothing was rolled back. " + NO_TRANSACTIONS);
    }

    @Override
    public void setTransactionIsolation(int level) throws SQLException {
        session.checkOpen();
        if (level != TRANSACTION_NONE) {
            warn(NO_TRANSACTIONS);
        }
    }

    @Override
    public int getTransactionIsolation() throws SQLException {
        session.checkOpen();
        return TRANSACTION_NONE;
    }

    /** Only a hint, as JDBC allows: it stops no write. */
    @Override
    public void setReadOnly(boolean readOnly) throws SQLException {
        session.checkOpen();
        this.readOnly = readOnly;
    }

    @Override
    public boolean isReadOnly() throws SQLException {
        session.checkOpen();
        return readOnly;
    }

    /** JDBC asks a driver without catalogs to ignore this. */
    @Override
    public void setCatalog(@Nullable String catalog) throws SQLException {
        session.checkOpen();
    }

    @Override
    public String getCatalog() throws SQLException {
        session.checkOpen();
        return "";
    }

    @Override
    public void setHoldability(int holdability) throws SQLException {
        session.checkOpen();
    }

    @Override
    public int getHoldability() throws SQLException {
        session.checkOpen();
        return ResultSet.HOLD_CURSORS_OVER_COMMIT;
    }

    @Override
    public Map<String, Class<?>> getTypeMap() throws SQLException {
        session.checkOpen();
        return new HashMap<>();
    }

    @Override
    public void setTypeMap(Map<String, Class<?>> map) throws SQLException {
        session.checkOpen();
        if (!map.isEmpty()) {
            throw Errors.unsupported("type maps");
        }
    }

    @Override
    public Statement createStatement() throws SQLException {
        return createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
    }

    @Override
    public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
        return createStatement(type, concurrency);
    }

    @Override
    public PreparedStatement prepareStatement(String sql) throws SQLException {
        return prepareStatement(sql, ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
            throws SQLException {
        return prepareStatement(sql, type, concurrency);
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
        return prepareStatement(sql);
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
        return prepareStatement(sql);
    }

    @Override
    public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
        return prepareStatement(sql);
    }

    @Override
    public CallableStatement prepareCall(String sql) throws SQLException {
        throw Errors.unsupported("stored procedures");
    }

    @Override
    public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
        throw Errors.unsupported("stored procedures");
    }

    @Override
    public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability) throws SQLException {
        throw Errors.unsupported("stored procedures");
    }

    @Override
    public Savepoint setSavepoint() throws SQLException {
        throw Errors.unsupported("savepoints");
    }

    @Override
    public Savepoint setSavepoint(String name) throws SQLException {
        throw Errors.unsupported("savepoints");
    }

    @Override
    public void rollback(Savepoint savepoint) throws SQLException {
        throw Errors.unsupported("savepoints");
    }

    @Override
    public void releaseSavepoint(Savepoint savepoint) throws SQLException {
        throw Errors.unsupported("savepoints");
    }

    @Override
    public Blob createBlob() throws SQLException {
        throw Errors.unsupported("createBlob. Use setBytes or setBinaryStream");
    }

    @Override
    public Clob createClob() throws SQLException {
        throw Errors.unsupported("createClob. Use setString");
    }

    @Override
    public NClob createNClob() throws SQLException {
        throw Errors.unsupported("createNClob. Use setString");
    }

    @Override
    public SQLXML createSQLXML() throws SQLException {
        throw Errors.unsupported("createSQLXML. Use setString");
    }

    @Override
    public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
        throw Errors.unsupported("createStruct. Write named_struct with a parameter for each field");
    }
}
