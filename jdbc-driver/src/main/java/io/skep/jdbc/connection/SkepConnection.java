package io.skep.jdbc.connection;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.error.Warnings;
import io.skep.jdbc.metadata.SkepDatabaseMetaData;
import io.skep.jdbc.result.SkepArray;
import io.skep.jdbc.rpc.RemoteSession;
import io.skep.jdbc.rpc.ServerTraits;
import io.skep.jdbc.rpc.SessionOpener;
import io.skep.jdbc.sql.Escapes;
import io.skep.jdbc.sql.Lexer;
import io.skep.jdbc.sql.Quoting;
import io.skep.jdbc.url.ConnectionUrl;
import io.skep.jdbc.url.UrlKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A session on a server. Any thread may use it. */
public final class SkepConnection extends AutoCommitConnection {
    private static final String APPLICATION_NAME = "ApplicationName";

    private final ConnectionUrl url;
    private final RemoteSession session;
    private final ServerTraits server;
    private final Set<PlainStatement> statements = ConcurrentHashMap.newKeySet();
    private final Properties clientInfo = new Properties();

    private SkepConnection(ConnectionUrl url, RemoteSession session, Warnings warnings) {
        super(session, warnings);
        this.url = url;
        this.session = session;
        this.server = new ServerTraits(session);
    }

    public static Connection open(ConnectionUrl url) throws SQLException {
        List<String> script = initScript(url);
        Warnings warnings = new Warnings();
        SkepConnection connection = new SkepConnection(url, new SessionOpener(url, warnings).open(), warnings);
        try {
            Optional<String> application = url.text(UrlKey.APPLICATION_NAME);
            if (application.isPresent()) {
                connection.setClientInfo(APPLICATION_NAME, application.get());
            }
            for (String sql : script) {
                connection.execute(sql);
            }
            return connection;
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
    }

    private static List<String> initScript(ConnectionUrl url) throws SQLException {
        String file = url.text(UrlKey.INIT_FILE).orElse(null);
        try {
            return file == null
                    ? List.of()
                    : Lexer.statements(Files.readString(Path.of(file)).replaceAll("(?m)^[ \\t]*#.*$", ""));
        } catch (IOException | InvalidPathException failure) {
            throw Errors.badUrl("Cannot read initFile " + file + ". Check that it exists and is UTF-8 text.");
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = createStatement()) {
            statement.execute(sql);
        }
    }

    RemoteSession session() {
        return session;
    }

    ServerTraits server() {
        return server;
    }

    void forget(PlainStatement statement) {
        statements.remove(statement);
    }

    @Override
    public Statement createStatement(int type, int concurrency) throws SQLException {
        PlainStatement statement = new PlainStatement(this, supportedType(type, concurrency));
        statements.add(statement);
        return statement;
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int type, int concurrency) throws SQLException {
        SkepPreparedStatement statement = new SkepPreparedStatement(this, supportedType(type, concurrency), sql);
        statements.add(statement);
        return statement;
    }

    /** JDBC asks for the nearest kind of result set and a warning, not for an error. */
    private int supportedType(int type, int concurrency) throws SQLException {
        session.checkOpen();
        if (type < ResultSet.TYPE_FORWARD_ONLY || type > ResultSet.TYPE_SCROLL_SENSITIVE) {
            throw Errors.invalidArgument(type + " is no type of result set.");
        }
        if (type == ResultSet.TYPE_SCROLL_SENSITIVE || concurrency != ResultSet.CONCUR_READ_ONLY) {
            warn("Result sets are read-only, and do not see later changes.");
        }
        return type == ResultSet.TYPE_FORWARD_ONLY ? type : ResultSet.TYPE_SCROLL_INSENSITIVE;
    }

    @Override
    public String nativeSQL(String sql) throws SQLException {
        session.checkOpen();
        return Escapes.translate(sql, server());
    }

    @Override
    public DatabaseMetaData getMetaData() throws SQLException {
        session.checkOpen();
        return new SkepDatabaseMetaData(this, url, session, server);
    }

    @Override
    public Array createArrayOf(String typeName, @Nullable Object[] elements) throws SQLException {
        session.checkOpen();
        return SkepArray.of(typeName, elements, server);
    }

    @Override
    public String getSchema() throws SQLException {
        return server.firstValueOf("SELECT current_database()");
    }

    @Override
    public void setSchema(@Nullable String schema) throws SQLException {
        if (schema == null || schema.isEmpty()) {
            throw Errors.invalidArgument("setSchema needs the name of a database.");
        }
        execute("USE " + Quoting.identifier(schema));
    }

    @Override
    public void setClientInfo(String name, @Nullable String value) throws SQLClientInfoException {
        Properties changed = (Properties) clientInfo.clone();
        changed.compute(name, (key, old) -> value);
        setClientInfo(changed);
    }

    @Override
    public void setClientInfo(Properties properties) throws SQLClientInfoException {
        Map<String, String> info = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> info.put(name, properties.getProperty(name)));
        try {
            session.setClientInfo(info);
        } catch (SQLFeatureNotSupportedException oldServer) {
            warn("The server takes no client information.");
        } catch (SQLException failure) {
            throw new SQLClientInfoException(failure.getMessage(), failure.getSQLState(), Map.of(), failure);
        }
        clientInfo.clear();
        clientInfo.putAll(info);
    }

    @Override
    public @Nullable String getClientInfo(String name) throws SQLException {
        return getClientInfo().getProperty(name);
    }

    @Override
    public Properties getClientInfo() throws SQLException {
        session.checkOpen();
        return (Properties) clientInfo.clone();
    }

    @Override
    public void setNetworkTimeout(@Nullable Executor unused, int milliseconds) throws SQLException {
        session.checkOpen();
        Errors.requireNotNegative(milliseconds, "network timeout");
        session.setSocketTimeoutMillis(milliseconds);
    }

    @Override
    public int getNetworkTimeout() throws SQLException {
        session.checkOpen();
        return session.socketTimeoutMillis();
    }

    @Override
    public boolean isValid(int seconds) throws SQLException {
        Errors.requireNotNegative(seconds, "timeout");
        return session.answersWithin((int) Math.min(TimeUnit.SECONDS.toMillis(seconds), Integer.MAX_VALUE));
    }

    @Override
    public boolean isClosed() {
        return session.isClosed();
    }

    @Override
    public void close() throws SQLException {
        // First the session, which ends all its operations in one call.
        session.close();
        for (PlainStatement statement : statements) {
            statement.close();
        }
    }

    @Override
    public void abort(@Nullable Executor executor) throws SQLException {
        if (executor == null) {
            throw Errors.invalidArgument("abort needs an executor.");
        }
        session.abort();
    }
}
