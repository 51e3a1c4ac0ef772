package io.skep.jdbc.metadata;

import io.skep.jdbc.rpc.CatalogCalls;
import io.skep.jdbc.rpc.RemoteOperation;
import io.skep.jdbc.rpc.RemoteSession;
import io.skep.jdbc.rpc.ServerTraits;
import io.skep.jdbc.url.ConnectionUrl;
import io.skep.jdbc.url.UrlKey;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What only the server can tell. Its superclasses hold the answers that never change. */
public final class SkepDatabaseMetaData extends DriverFacts {
    private interface KeyCall {
        RemoteOperation make() throws SQLException;
    }

    private static final Pattern NOT_SUPPORTED = Pattern.compile("(?i)not supported|unsupported");

    private final Connection connection;
    private final ConnectionUrl url;
    private final RemoteSession session;
    private final ServerTraits server;
    private final CatalogCalls calls;

    public SkepDatabaseMetaData(Connection connection, ConnectionUrl url, RemoteSession session, ServerTraits server) {
        this.connection = connection;
        this.url = url;
        this.session = session;
        this.server = server;
        this.calls = new CatalogCalls(session);
    }

    private ListedRows list(Listing listing) throws SQLException {
        session.checkOpen();
        return new ListedRows(listing, server);
    }

    /** A server that has no keys may refuse the question, as Spark does. */
    private ListedRows keys(Listing listing, KeyCall call) throws SQLException {
        try {
            return list(listing).read(call.make());
        } catch (SQLException failure) {
            if (failure instanceof SQLFeatureNotSupportedException
                    || NOT_SUPPORTED
                            .matcher(String.valueOf(failure.getMessage()))
                            .find()) {
                return list(listing);
            }
            throw failure;
        }
    }

    @Override
    public Connection getConnection() {
        return connection;
    }

    @Override
    public String getURL() {
        return url.toString();
    }

    @Override
    public String getUserName() {
        return url.text(UrlKey.PROXY_USER).orElse(url.user());
    }

    @Override
    public String getDatabaseProductName() throws SQLException {
        return server.name();
    }

    @Override
    public String getDatabaseProductVersion() throws SQLException {
        return server.version().toString();
    }

    @Override
    public int getDatabaseMajorVersion() throws SQLException {
        return server.version().major();
    }

    @Override
    public int getDatabaseMinorVersion() throws SQLException {
        return server.version().minor();
    }

    @Override
    public String getSQLKeywords() throws SQLException {
        return server.keywords();
    }

    @Override
    public ResultSet getCatalogs() throws SQLException {
        return list(Listing.CATALOGS).read(calls.catalogs()).sortBy("TABLE_CAT").toResultSet();
    }

    @Override
    public ResultSet getSchemas() throws SQLException {
        return getSchemas(null, null);
    }

    @Override
    public ResultSet getSchemas(@Nullable String catalog, @Nullable String schema) throws SQLException {
        return list(Listing.SCHEMAS)
                .read(calls.schemas(catalog, schema))
                .sortBy("TABLE_SCHEM")
                .toResultSet();
    }

    @Override
    public ResultSet getTableTypes() throws SQLException {
        return list(Listing.TABLE_TYPES)
                .read(calls.tableTypes())
                .sortBy("TABLE_TYPE")
                .toResultSet();
    }

    @Override
    public ResultSet getTables(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, String @Nullable [] types)
            throws SQLException {
        return list(Listing.TABLES)
                .read(calls.tables(catalog, schema, table, types))
                .sortBy("TABLE_TYPE", "TABLE_SCHEM", "TABLE_NAME")
                .toResultSet();
    }

    @Override
    public ResultSet getColumns(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, @Nullable String column)
            throws SQLException {
        return list(Listing.COLUMNS)
                .read(calls.columns(catalog, schema, table, column))
                .fill("IS_GENERATEDCOLUMN", "NO")
                .fill("IS_AUTO_INCREMENT", "NO")
                .sortBy("TABLE_SCHEM", "TABLE_NAME")
                .toResultSet();
    }

    @Override
    public ResultSet getFunctions(@Nullable String catalog, @Nullable String schema, @Nullable String function)
            throws SQLException {
        return list(Listing.FUNCTIONS)
                .read(calls.functions(catalog, schema, function))
                .sortBy("FUNCTION_SCHEM", "FUNCTION_NAME")
                .toResultSet();
    }

    @Override
    public ResultSet getTypeInfo() throws SQLException {
        return list(Listing.TYPE_INFO)
                .read(calls.typeInfo())
                .sortBy("DATA_TYPE")
                .toResultSet();
    }

    @Override
    public ResultSet getPrimaryKeys(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return keys(Listing.PRIMARY_KEYS, () -> calls.primaryKeys(schema, table))
                .sortBy("COLUMN_NAME")
                .toResultSet();
    }

    @Override
    public ResultSet getImportedKeys(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return keys(Listing.FOREIGN_KEYS, () -> calls.foreignKeys(null, null, schema, table))
                .sortBy("PKTABLE_SCHEM", "PKTABLE_NAME", "KEY_SEQ")
                .toResultSet();
    }

    @Override
    public ResultSet getExportedKeys(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        if (!server.isHive2()) {
            return getCrossReference(catalog, schema, table, null, null, null);
        }
        // Hive 2 finds keys only from the side that refers, so every table is asked if there is a key to refer to.
        ListedRows keys = list(Listing.FOREIGN_KEYS);
        if (getPrimaryKeys(catalog, schema, table).next()) {
            ResultSet tables = getTables(null, null, null, new String[] {"TABLE"});
            while (tables.next()) {
                keys.read(calls.foreignKeys(
                        schema, table, tables.getString("TABLE_SCHEM"), tables.getString("TABLE_NAME")));
            }
        }
        return keys.sortBy("FKTABLE_SCHEM", "FKTABLE_NAME", "KEY_SEQ").toResultSet();
    }

    @Override
    public ResultSet getCrossReference(
            @Nullable String parentCatalog,
            @Nullable String parentSchema,
            @Nullable String parentTable,
            @Nullable String catalog,
            @Nullable String schema,
            @Nullable String table)
            throws SQLException {
        return keys(Listing.FOREIGN_KEYS, () -> calls.foreignKeys(parentSchema, parentTable, schema, table))
                .sortBy("FKTABLE_SCHEM", "FKTABLE_NAME", "KEY_SEQ")
                .toResultSet();
    }

    @Override
    public ResultSet getClientInfoProperties() throws SQLException {
        return list(Listing.CLIENT_INFO)
                .add("ApplicationName", Integer.MAX_VALUE, "", "The name by which the server knows this program")
                .toResultSet();
    }

    @Override
    public ResultSet getProcedures(@Nullable String catalog, @Nullable String schema, @Nullable String procedure)
            throws SQLException {
        return list(Listing.PROCEDURES).toResultSet();
    }

    @Override
    public ResultSet getProcedureColumns(
            @Nullable String catalog, @Nullable String schema, @Nullable String procedure, @Nullable String column)
            throws SQLException {
        return list(Listing.PROCEDURE_COLUMNS).toResultSet();
    }

    @Override
    public ResultSet getFunctionColumns(
            @Nullable String catalog, @Nullable String schema, @Nullable String function, @Nullable String column)
            throws SQLException {
        return list(Listing.FUNCTION_COLUMNS).toResultSet();
    }

    @Override
    public ResultSet getColumnPrivileges(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, @Nullable String column)
            throws SQLException {
        return list(Listing.COLUMN_PRIVILEGES).toResultSet();
    }

    @Override
    public ResultSet getTablePrivileges(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return list(Listing.TABLE_PRIVILEGES).toResultSet();
    }

    @Override
    public ResultSet getBestRowIdentifier(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, int scope, boolean nullable)
            throws SQLException {
        return list(Listing.ROW_COLUMNS).toResultSet();
    }

    @Override
    public ResultSet getVersionColumns(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return list(Listing.ROW_COLUMNS).toResultSet();
    }

    @Override
    public ResultSet getIndexInfo(
            @Nullable String catalog,
            @Nullable String schema,
            @Nullable String table,
            boolean unique,
            boolean approximate)
            throws SQLException {
        return list(Listing.INDEXES).toResultSet();
    }

    @Override
    public ResultSet getUDTs(
            @Nullable String catalog, @Nullable String schema, @Nullable String type, int @Nullable [] types)
            throws SQLException {
        return list(Listing.USER_TYPES).toResultSet();
    }

    @Override
    public ResultSet getSuperTypes(@Nullable String catalog, @Nullable String schema, @Nullable String type)
            throws SQLException {
        return list(Listing.SUPER_TYPES).toResultSet();
    }

    @Override
    public ResultSet getSuperTables(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return list(Listing.SUPER_TABLES).toResultSet();
    }

    @Override
    public ResultSet getAttributes(
            @Nullable String catalog, @Nullable String schema, @Nullable String type, @Nullable String attribute)
            throws SQLException {
        return list(Listing.ATTRIBUTES).toResultSet();
    }

    @Override
    public ResultSet getPseudoColumns(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, @Nullable String column)
            throws SQLException {
        return list(Listing.PSEUDO_COLUMNS).toResultSet();
    }
}
