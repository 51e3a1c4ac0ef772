package io.skep.server.thrift;

import io.skep.engine.session.RunningStatement;
import io.skep.engine.session.Session;
import io.skep.server.metadata.MetadataQueries;
import io.skep.server.metadata.NamePattern;
import io.skep.server.session.ClientSession;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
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
import org.apache.hive.service.rpc.thrift.TOperationType;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.jspecify.annotations.Nullable;

/** The metadata calls. Each is finished before it replies, because JDBC fetches its rows without polling. */
record MetadataCalls(Client client) {
    Reply typeInfo(TGetTypeInfoReq request) {
        TGetTypeInfoResp response = new TGetTypeInfoResp(Statuses.success());
        response.setOperationHandle(
                run(request.getSessionHandle(), TOperationType.GET_TYPE_INFO, session -> MetadataQueries.typeInfo()));
        return response::write;
    }

    Reply catalogs(TGetCatalogsReq request) {
        TGetCatalogsResp response = new TGetCatalogsResp(Statuses.success());
        response.setOperationHandle(
                run(request.getSessionHandle(), TOperationType.GET_CATALOGS, session -> MetadataQueries.catalogs()));
        return response::write;
    }

    Reply schemas(TGetSchemasReq request) {
        TGetSchemasResp response = new TGetSchemasResp(Statuses.success());
        response.setOperationHandle(run(
                request.getSessionHandle(),
                TOperationType.GET_SCHEMAS,
                session -> MetadataQueries.schemas(session, NamePattern.of(request.getSchemaName()))));
        return response::write;
    }

    Reply tables(TGetTablesReq request) {
        List<String> types = Objects.requireNonNullElse(request.getTableTypes(), List.of());
        TGetTablesResp response = new TGetTablesResp(Statuses.success());
        response.setOperationHandle(run(
                request.getSessionHandle(),
                TOperationType.GET_TABLES,
                session -> MetadataQueries.tables(
                        session,
                        NamePattern.of(request.getSchemaName()),
                        NamePattern.of(request.getTableName()),
                        types)));
        return response::write;
    }

    Reply tableTypes(TGetTableTypesReq request) {
        TGetTableTypesResp response = new TGetTableTypesResp(Statuses.success());
        response.setOperationHandle(run(
                request.getSessionHandle(), TOperationType.GET_TABLE_TYPES, session -> MetadataQueries.tableTypes()));
        return response::write;
    }

    Reply columns(TGetColumnsReq request) {
        TGetColumnsResp response = new TGetColumnsResp(Statuses.success());
        response.setOperationHandle(run(
                request.getSessionHandle(),
                TOperationType.GET_COLUMNS,
                session -> MetadataQueries.columns(
                        session,
                        NamePattern.of(request.getSchemaName()),
                        NamePattern.of(request.getTableName()),
                        NamePattern.of(request.getColumnName()))));
        return response::write;
    }

    Reply functions(TGetFunctionsReq request) {
        TGetFunctionsResp response = new TGetFunctionsResp(Statuses.success());
        response.setOperationHandle(run(
                request.getSessionHandle(),
                TOperationType.GET_FUNCTIONS,
                session -> MetadataQueries.functions(session, NamePattern.of(request.getFunctionName()))));
        return response::write;
    }

    Reply primaryKeys(TGetPrimaryKeysReq request) {
        TGetPrimaryKeysResp response = new TGetPrimaryKeysResp(Statuses.success());
        response.setOperationHandle(
                run(request.getSessionHandle(), TOperationType.UNKNOWN, session -> MetadataQueries.primaryKeys()));
        return response::write;
    }

    Reply crossReference(TGetCrossReferenceReq request) {
        TGetCrossReferenceResp response = new TGetCrossReferenceResp(Statuses.success());
        response.setOperationHandle(
                run(request.getSessionHandle(), TOperationType.UNKNOWN, session -> MetadataQueries.crossReference()));
        return response::write;
    }

    private TOperationHandle run(
            @Nullable TSessionHandle handle, TOperationType type, Function<Session, RunningStatement> query) {
        ClientSession session = client.session(handle);
        return Handles.toThrift(client.manager().answer(session, query), type);
    }
}
