package io.skep.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.sasl.SaslException;
import org.apache.hive.service.rpc.thrift.TCLIService;
import org.apache.hive.service.rpc.thrift.TCloseOperationReq;
import org.apache.hive.service.rpc.thrift.TColumnDesc;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementResp;
import org.apache.hive.service.rpc.thrift.TFetchOrientation;
import org.apache.hive.service.rpc.thrift.TFetchResultsReq;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusReq;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusResp;
import org.apache.hive.service.rpc.thrift.TGetResultSetMetadataReq;
import org.apache.hive.service.rpc.thrift.TOpenSessionReq;
import org.apache.hive.service.rpc.thrift.TOpenSessionResp;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TOperationState;
import org.apache.hive.service.rpc.thrift.TProtocolVersion;
import org.apache.hive.service.rpc.thrift.TRowSet;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.hive.service.rpc.thrift.TStatusCode;
import org.apache.thrift.TApplicationException;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.transport.TSaslClientTransport;
import org.apache.thrift.transport.TSocket;
import org.apache.thrift.transport.TTransport;

/** Hive's generated client, with one session at a time. */
final class ThriftClient extends TCLIService.Client implements AutoCloseable {
    static final int SOCKET_TIMEOUT_MILLIS = 60_000;

    private TSessionHandle session;

    ThriftClient(SkepServer server) throws TException {
        this(socketTo(server));
    }

    ThriftClient(TTransport transport) throws TException {
        super(new TBinaryProtocol(transport));
        if (!transport.isOpen()) {
            transport.open();
        }
    }

    static ThriftClient overSasl(SkepServer server, String user, String password) throws TException, SaslException {
        CallbackHandler credentials = callbacks -> {
            for (Callback callback : callbacks) {
                if (callback instanceof NameCallback name) {
                    name.setName(user);
                } else {
                    ((PasswordCallback) callback).setPassword(password.toCharArray());
                }
            }
        };
        return new ThriftClient(
                new TSaslClientTransport("PLAIN", null, null, null, Map.of(), credentials, socketTo(server)));
    }

    static void assertSuccess(TStatus status) {
        assertThat(status).isEqualTo(new TStatus(TStatusCode.SUCCESS_STATUS));
    }

    TOpenSessionResp open() throws TException {
        return open(TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10, Map.of());
    }

    TOpenSessionResp open(TProtocolVersion version, Map<String, String> configuration) throws TException {
        TOpenSessionReq request = new TOpenSessionReq(version);
        request.setConfiguration(configuration);
        TOpenSessionResp response = OpenSession(request);
        session = response.getSessionHandle();
        return response;
    }

    TSessionHandle session() {
        return session;
    }

    TExecuteStatementResp tryExecute(String sql) throws TException {
        return ExecuteStatement(new TExecuteStatementReq(session, sql));
    }

    TOperationHandle execute(String sql) throws TException {
        return handleOf(tryExecute(sql));
    }

    TOperationHandle start(String sql, int timeoutSeconds) throws TException {
        TExecuteStatementReq request = new TExecuteStatementReq(session, sql);
        request.setRunAsync(true);
        request.setQueryTimeout(timeoutSeconds);
        return handleOf(ExecuteStatement(request));
    }

    TGetOperationStatusResp status(TOperationHandle operation) throws TException {
        return GetOperationStatus(new TGetOperationStatusReq(operation));
    }

    TGetOperationStatusResp awaitEnd(TOperationHandle operation) throws TException {
        TGetOperationStatusResp status = status(operation);
        while (status.getOperationState() == TOperationState.RUNNING_STATE) {
            status = status(operation);
        }
        return status;
    }

    TFetchResultsResp tryFetch(TOperationHandle operation, TFetchOrientation orientation, long rows) throws TException {
        return FetchResults(new TFetchResultsReq(operation, orientation, rows));
    }

    TRowSet fetch(TOperationHandle operation, long rows) throws TException {
        TFetchResultsResp response = tryFetch(operation, TFetchOrientation.FETCH_NEXT, rows);
        assertSuccess(response.getStatus());
        return response.getResults();
    }

    /** The first value of a query whose first column travels as text. */
    String text(String sql) throws TException {
        return fetch(execute(sql), 1)
                .getColumns()
                .getFirst()
                .getStringVal()
                .getValues()
                .getFirst();
    }

    /** Each row of a statement, as its values between bars. */
    List<String> query(String sql) throws TException {
        return lines(execute(sql));
    }

    List<String> lines(TOperationHandle operation) throws TException {
        return rows(operation).stream().map(row -> String.join("|", row)).toList();
    }

    /** Reads as most clients do, until a batch is empty. */
    List<List<String>> rows(TOperationHandle operation) throws TException {
        List<List<String>> rows = new ArrayList<>();
        List<List<String>> batch;
        do {
            batch = RowSets.rowsOf(fetch(operation, 1000));
            rows.addAll(batch);
        } while (!batch.isEmpty());
        return rows;
    }

    List<TColumnDesc> columns(TOperationHandle operation) throws TException {
        return GetResultSetMetadata(new TGetResultSetMetadataReq(operation))
                .getSchema()
                .getColumns();
    }

    List<String> columnNames(TOperationHandle operation) throws TException {
        return columns(operation).stream().map(TColumnDesc::getColumnName).toList();
    }

    TFetchResultsResp fetchLog(TOperationHandle operation, TFetchOrientation orientation) throws TException {
        TFetchResultsReq request = new TFetchResultsReq(operation, orientation, 1000);
        request.setFetchType((short) 1);
        return FetchResults(request);
    }

    /** Writes a call that the server does not have, and returns its complaint. */
    TApplicationException callUnknown(String method, TOperationHandle operation) throws TException {
        sendBase(method, new TCLIService.CloseOperation_args(new TCloseOperationReq(operation)));
        return catchThrowableOfType(TApplicationException.class, this::recv_CloseOperation);
    }

    /** Drops the socket, and leaves the session open. */
    @Override
    public void close() {
        getInputProtocol().getTransport().close();
    }

    private static TSocket socketTo(SkepServer server) throws TException {
        return new TSocket("127.0.0.1", server.port(), SOCKET_TIMEOUT_MILLIS);
    }

    private static TOperationHandle handleOf(TExecuteStatementResp response) {
        assertSuccess(response.getStatus());
        return response.getOperationHandle();
    }
}
