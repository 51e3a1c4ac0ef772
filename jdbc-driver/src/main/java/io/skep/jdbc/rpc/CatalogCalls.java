package io.skep.jdbc.rpc;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.List;
import org.apache.hive.service.rpc.thrift.TGetCatalogsReq;
import org.apache.hive.service.rpc.thrift.TGetCatalogsResp;
import org.apache.hive.service.rpc.thrift.TGetColumnsReq;
import org.apache.hive.service.rpc.thrift.TGetColumnsResp;
import org.apache.hive.service.rpc.thrift.TGetCrossReferenceReq;
import org.apache.hive.service.rpc.thrift.TGetCrossReferenceResp;
import org.apache.hive.service.rpc.thrift.TGetFunctionsReq;
import org.apache.hive.service.rpc.thrift.TGetFunctionsResp;
import org.apache.hive.service.rpc.thrift.TGetPrimaryKeysReq;
import org.apache.hive.service.rpc.thrift.TGetPrimaryKeysResp;
import org.apache.hive.service.rpc.thrift.TGetSchemasReq;
import org.apache.hive.service.rpc.thrift.TGetSchemasResp;
import org.apache.hive.service.rpc.thrift.TGetTableTypesReq;
import org.apache.hive.service.rpc.thrift.TGetTableTypesResp;
import org.apache.hive.service.rpc.thrift.TGetTablesReq;
import org.apache.hive.service.rpc.thrift.TGetTablesResp;
import org.apache.hive.service.rpc.thrift.TGetTypeInfoReq;
import org.apache.hive.service.rpc.thrift.TGetTypeInfoResp;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.thrift.TBase;
import org.jspecify.annotations.Nullable;

/** The metadata calls. Each gives a finished operation, and takes null for "any". */
public final class CatalogCalls {
    private final RemoteSession session;

    public CatalogCalls(RemoteSession session) {
        this.session = session;
    }

    public RemoteOperation catalogs() throws SQLException {
        TGetCatalogsResp response = call("GetCatalogs", new TGetCatalogsReq(session.handle()), new TGetCatalogsResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation schemas(@Nullable String catalog, @Nullable String schema) throws SQLException {
        TGetSchemasReq request = new TGetSchemasReq(session.handle());
        request.setCatalogName(catalog);
        request.setSchemaName(orAny(schema));
        TGetSchemasResp response = call("GetSchemas", request, new TGetSchemasResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation tables(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, String @Nullable [] types)
            throws SQLException {
        TGetTablesReq request = new TGetTablesReq(session.handle());
        request.setCatalogName(catalog);
        request.setSchemaName(orAny(schema));
        request.setTableName(orAny(table));
        request.setTableTypes(types == null ? null : List.of(types));
        TGetTablesResp response = call("GetTables", request, new TGetTablesResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation tableTypes() throws SQLException {
        TGetTableTypesResp response =
                call("GetTableTypes", new TGetTableTypesReq(session.handle()), new TGetTableTypesResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation columns(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, @Nullable String column)
            throws SQLException {
        TGetColumnsReq request = new TGetColumnsReq(session.handle());
        request.setCatalogName(catalog);
        request.setSchemaName(orAny(schema));
        request.setTableName(orAny(table));
        request.setColumnName(orAny(column));
        TGetColumnsResp response = call("GetColumns", request, new TGetColumnsResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation functions(@Nullable String catalog, @Nullable String schema, @Nullable String function)
            throws SQLException {
        TGetFunctionsReq request = new TGetFunctionsReq(session.handle(), orAny(function));
        request.setCatalogName(catalog);
        request.setSchemaName(schema);
        TGetFunctionsResp response = call("GetFunctions", request, new TGetFunctionsResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation typeInfo() throws SQLException {
        TGetTypeInfoResp response = call("GetTypeInfo", new TGetTypeInfoReq(session.handle()), new TGetTypeInfoResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation primaryKeys(@Nullable String schema, @Nullable String table) throws SQLException {
        TGetPrimaryKeysReq request = new TGetPrimaryKeysReq(session.handle());
        request.setSchemaName(schema);
        request.setTableName(table);
        TGetPrimaryKeysResp response = call("GetPrimaryKeys", request, new TGetPrimaryKeysResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    public RemoteOperation foreignKeys(
            @Nullable String parentSchema,
            @Nullable String parentTable,
            @Nullable String foreignSchema,
            @Nullable String foreignTable)
            throws SQLException {
        TGetCrossReferenceReq request = new TGetCrossReferenceReq(session.handle());
        request.setParentSchemaName(parentSchema);
        request.setParentTableName(parentTable);
        request.setForeignSchemaName(foreignSchema);
        request.setForeignTableName(foreignTable);
        TGetCrossReferenceResp response = call("GetCrossReference", request, new TGetCrossReferenceResp());
        return operation(response.getStatus(), response.getOperationHandle());
    }

    private static String orAny(@Nullable String pattern) {
        return requireNonNullElse(pattern, "%");
    }

    private <T extends TBase<?, ?>> T call(String method, TBase<?, ?> request, T response) throws SQLException {
        return session.call(Call.of(method, request, response), 0);
    }

    private RemoteOperation operation(@Nullable TStatus status, @Nullable TOperationHandle handle) throws SQLException {
        Statuses.check(status);
        return RemoteOperation.finished(session, handle);
    }
}
