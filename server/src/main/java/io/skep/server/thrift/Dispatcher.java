package io.skep.server.thrift;

import io.skep.engine.error.SkepException;
import io.skep.server.operation.Failures;
import io.skep.server.session.SessionManager;
import java.io.Serial;
import java.util.function.Function;
import org.apache.hive.service.rpc.thrift.TCancelDelegationTokenReq;
import org.apache.hive.service.rpc.thrift.TCancelDelegationTokenResp;
import org.apache.hive.service.rpc.thrift.TCancelOperationReq;
import org.apache.hive.service.rpc.thrift.TCancelOperationResp;
import org.apache.hive.service.rpc.thrift.TCloseOperationReq;
import org.apache.hive.service.rpc.thrift.TCloseOperationResp;
import org.apache.hive.service.rpc.thrift.TCloseSessionReq;
import org.apache.hive.service.rpc.thrift.TCloseSessionResp;
import org.apache.hive.service.rpc.thrift.TDownloadDataReq;
import org.apache.hive.service.rpc.thrift.TDownloadDataResp;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementResp;
import org.apache.hive.service.rpc.thrift.TFetchResultsReq;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TGetCatalogsReq;
import org.apache.hive.service.rpc.thrift.TGetCatalogsResp;
import org.apache.hive.service.rpc.thrift.TGetColumnsReq;
import org.apache.hive.service.rpc.thrift.TGetColumnsResp;
import org.apache.hive.service.rpc.thrift.TGetCrossReferenceReq;
import org.apache.hive.service.rpc.thrift.TGetCrossReferenceResp;
import org.apache.hive.service.rpc.thrift.TGetDelegationTokenReq;
import org.apache.hive.service.rpc.thrift.TGetDelegationTokenResp;
import org.apache.hive.service.rpc.thrift.TGetFunctionsReq;
import org.apache.hive.service.rpc.thrift.TGetFunctionsResp;
import org.apache.hive.service.rpc.thrift.TGetInfoReq;
import org.apache.hive.service.rpc.thrift.TGetInfoResp;
import org.apache.hive.service.rpc.thrift.TGetInfoValue;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusReq;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusResp;
import org.apache.hive.service.rpc.thrift.TGetPrimaryKeysReq;
import org.apache.hive.service.rpc.thrift.TGetPrimaryKeysResp;
import org.apache.hive.service.rpc.thrift.TGetQueryIdReq;
import org.apache.hive.service.rpc.thrift.TGetQueryIdResp;
import org.apache.hive.service.rpc.thrift.TGetResultSetMetadataReq;
import org.apache.hive.service.rpc.thrift.TGetResultSetMetadataResp;
import org.apache.hive.service.rpc.thrift.TGetSchemasReq;
import org.apache.hive.service.rpc.thrift.TGetSchemasResp;
import org.apache.hive.service.rpc.thrift.TGetTableTypesReq;
import org.apache.hive.service.rpc.thrift.TGetTableTypesResp;
import org.apache.hive.service.rpc.thrift.TGetTablesReq;
import org.apache.hive.service.rpc.thrift.TGetTablesResp;
import org.apache.hive.service.rpc.thrift.TGetTypeInfoReq;
import org.apache.hive.service.rpc.thrift.TGetTypeInfoResp;
import org.apache.hive.service.rpc.thrift.TOpenSessionReq;
import org.apache.hive.service.rpc.thrift.TRenewDelegationTokenReq;
import org.apache.hive.service.rpc.thrift.TRenewDelegationTokenResp;
import org.apache.hive.service.rpc.thrift.TSetClientInfoReq;
import org.apache.hive.service.rpc.thrift.TSetClientInfoResp;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.hive.service.rpc.thrift.TUploadDataReq;
import org.apache.hive.service.rpc.thrift.TUploadDataResp;
import org.apache.thrift.TApplicationException;
import org.apache.thrift.TException;
import org.apache.thrift.TSerializable;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TMessage;
import org.apache.thrift.protocol.TMessageType;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TProtocolException;
import org.apache.thrift.protocol.TProtocolUtil;
import org.apache.thrift.protocol.TType;
import org.jspecify.annotations.Nullable;

/**
 * Reads one connection's calls, and routes each to the method that answers it.
 *
 * <p>Hive's generated processor is not used. It was compiled against a libthrift with another {@code ProcessFunction},
 * and it can only send replies that were built as objects.
 */
public final class Dispatcher {
    private static final short REQUEST_FIELD = 1;
    private static final TField SUCCESS_FIELD = new TField("success", TType.STRUCT, (short) 0);

    private interface Handler<R> {
        Reply handle(R request) throws InterruptedException;
    }

    private final Client client;
    private final SessionCalls sessions;
    private final OperationCalls operations;
    private final MetadataCalls metadata;

    public Dispatcher(SessionManager manager, Caller caller) {
        client = new Client(manager, caller);
        sessions = new SessionCalls(client);
        operations = new OperationCalls(client);
        metadata = new MetadataCalls(client);
    }

    /** The reply to a message that could not be read. */
    public static Reply refusal(TMessage message, String reason) {
        return exception(message, TApplicationException.PROTOCOL_ERROR, reason);
    }

    /** Reads the rest of a message. After a failure, nobody knows where the next one starts. */
    public Call read(TMessage message, TProtocol in) throws TException {
        Call call = readArguments(message.name, in);
        if (call == null) {
            // Python clients try other servers' methods, and fall back on exactly this answer.
            TProtocolUtil.skip(
                    in, TType.STRUCT, in.getTransport().getConfiguration().getRecursionLimit());
            in.readMessageEnd();
            String reason = "Invalid method name: '" + message.name + "'";
            return () -> exception(message, TApplicationException.UNKNOWN_METHOD, reason);
        }
        in.readMessageEnd();
        return () -> success(message, call.answer());
    }

    /** Starts the grace period of the sessions that no other connection uses. */
    public void disconnect() {
        client.disconnect();
    }

    private @Nullable Call readArguments(String method, TProtocol in) throws TException {
        return switch (method) {
            case "OpenSession" -> {
                TOpenSessionReq request = new OpenSessionOfAnyVersion();
                yield call(in, request, sessions::open, status -> SessionCalls.openResponse(request, status));
            }
            case "GetInfo" ->
                call(
                        in,
                        new GetInfoOfAnyType(),
                        sessions::info,
                        status -> new TGetInfoResp(status, TGetInfoValue.stringValue("")));
            case "GetQueryId" -> call(in, new TGetQueryIdReq(), operations::queryId, status -> new TGetQueryIdResp(""));
            case "CloseSession" -> call(in, new TCloseSessionReq(), sessions::close, TCloseSessionResp::new);
            case "SetClientInfo" -> call(in, new TSetClientInfoReq(), sessions::setClientInfo, TSetClientInfoResp::new);
            case "ExecuteStatement" ->
                call(in, new TExecuteStatementReq(), operations::execute, TExecuteStatementResp::new);
            case "ExecuteAndDescribe" ->
                callWithOwnRefusal(
                        in,
                        new TExecuteStatementReq(),
                        operations::executeAndDescribe,
                        status -> Structs.of(new TExecuteStatementResp(status)));
            case "GetOperationStatus" ->
                call(in, new TGetOperationStatusReq(), operations::status, TGetOperationStatusResp::new);
            case "GetResultSetMetadata" ->
                call(in, new TGetResultSetMetadataReq(), operations::schema, TGetResultSetMetadataResp::new);
            case "FetchResults" -> call(in, new TFetchResultsReq(), operations::fetch, TFetchResultsResp::new);
            case "CancelOperation" ->
                atOnce(call(in, new TCancelOperationReq(), operations::cancel, TCancelOperationResp::new));
            case "CloseOperation" -> call(in, new TCloseOperationReq(), operations::close, TCloseOperationResp::new);
            case "GetTypeInfo" -> call(in, new TGetTypeInfoReq(), metadata::typeInfo, TGetTypeInfoResp::new);
            case "GetCatalogs" -> call(in, new TGetCatalogsReq(), metadata::catalogs, TGetCatalogsResp::new);
            case "GetSchemas" -> call(in, new TGetSchemasReq(), metadata::schemas, TGetSchemasResp::new);
            case "GetTables" -> call(in, new TGetTablesReq(), metadata::tables, TGetTablesResp::new);
            case "GetTableTypes" -> call(in, new TGetTableTypesReq(), metadata::tableTypes, TGetTableTypesResp::new);
            case "GetColumns" -> call(in, new TGetColumnsReq(), metadata::columns, TGetColumnsResp::new);
            case "GetFunctions" -> call(in, new TGetFunctionsReq(), metadata::functions, TGetFunctionsResp::new);
            case "GetPrimaryKeys" ->
                call(in, new TGetPrimaryKeysReq(), metadata::primaryKeys, TGetPrimaryKeysResp::new);
            case "GetCrossReference" ->
                call(in, new TGetCrossReferenceReq(), metadata::crossReference, TGetCrossReferenceResp::new);
            case "GetDelegationToken" ->
                call(in, new TGetDelegationTokenReq(), Dispatcher::refuseTokens, TGetDelegationTokenResp::new);
            case "CancelDelegationToken" ->
                call(in, new TCancelDelegationTokenReq(), Dispatcher::refuseTokens, TCancelDelegationTokenResp::new);
            case "RenewDelegationToken" ->
                call(in, new TRenewDelegationTokenReq(), Dispatcher::refuseTokens, TRenewDelegationTokenResp::new);
            case "UploadData" ->
                call(
                        in,
                        new TUploadDataReq(),
                        Dispatcher::refuseFiles,
                        status -> new TUploadDataResp(status, Handles.none()));
            case "DownloadData" ->
                call(
                        in,
                        new TDownloadDataReq(),
                        Dispatcher::refuseFiles,
                        status -> new TDownloadDataResp(status, Handles.none()));
            default -> null;
        };
    }

    private static <R extends TSerializable> Call call(
            TProtocol in, R request, Handler<R> handler, Function<TStatus, TSerializable> errorResponse)
            throws TException {
        return callWithOwnRefusal(in, request, handler, status -> errorResponse.apply(status)::write);
    }

    private static <R extends TSerializable> Call callWithOwnRefusal(
            TProtocol in, R request, Handler<R> handler, Function<TStatus, Reply> refusal) throws TException {
        readRequest(in, request);
        return () -> {
            try {
                return handler.handle(request);
            } catch (InterruptedException | RuntimeException | Error failure) {
                SkepException explained =
                        Failures.explain(failure, request.getClass().getSimpleName());
                return refusal.apply(Statuses.error(explained));
            }
        };
    }

    /** Does the work as soon as the call is read, so that it does not wait behind the fetch that it is to end. */
    private static Call atOnce(Call call) {
        Reply reply = call.answer();
        return () -> reply;
    }

    private static void readRequest(TProtocol in, TSerializable request) throws TException {
        boolean found = false;
        in.readStructBegin();
        for (TField field = in.readFieldBegin(); field.type != TType.STOP; field = in.readFieldBegin()) {
            if (field.id == REQUEST_FIELD && field.type == TType.STRUCT) {
                request.read(in);
                found = true;
            } else {
                TProtocolUtil.skip(in, field.type);
            }
            in.readFieldEnd();
        }
        in.readStructEnd();
        if (!found) {
            throw new TProtocolException("The call has no request.");
        }
    }

    private static Reply refuseTokens(TSerializable request) {
        throw SkepException.unsupported("delegation tokens");
    }

    private static Reply refuseFiles(TSerializable request) {
        throw SkepException.unsupported("moving files through the connection");
    }

    private static Reply success(TMessage call, Reply response) {
        return out -> {
            out.writeMessageBegin(new TMessage(call.name, TMessageType.REPLY, call.seqid));
            Structs.struct(out, result -> Structs.field(out, SUCCESS_FIELD, response));
            out.writeMessageEnd();
        };
    }

    private static Reply exception(TMessage call, int type, String reason) {
        return out -> {
            out.writeMessageBegin(new TMessage(call.name, TMessageType.EXCEPTION, call.seqid));
            new TApplicationException(type, reason).write(out);
            out.writeMessageEnd();
        };
    }

    /** The generated class refuses a version that it does not know, and Databricks' drivers send one. */
    private static final class OpenSessionOfAnyVersion extends TOpenSessionReq {
        @Serial
        private static final long serialVersionUID = 1;

        @Override
        public void validate() {
            // The version is the only required field.
        }
    }

    /** ODBC has more kinds of information than Hive lists. Asking for one must not cost the connection. */
    private static final class GetInfoOfAnyType extends TGetInfoReq {
        @Serial
        private static final long serialVersionUID = 1;

        @Override
        public void validate() throws TException {
            if (!isSetSessionHandle()) {
                super.validate();
            }
        }
    }
}
