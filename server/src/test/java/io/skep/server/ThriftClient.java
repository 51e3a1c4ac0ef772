package io.skep.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.hive.service.rpc.thrift.TCLIService;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementResp;
import org.apache.hive.service.rpc.thrift.TFetchOrientation;
import org.apache.hive.service.rpc.thrift.TFetchResultsReq;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusReq;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusResp;
import org.apache.hive.service.rpc.thrift.TOpenSessionReq;
import org.apache.hive.service.rpc.thrift.TOpenSessionResp;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TOperationState;
import org.apache.hive.service.rpc.thrift.TProtocolVersion;
import org.apache.hive.service.rpc.thrift.TRowSet;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.hive.service.rpc.thrift.TStatusCode;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.transport.TSocket;

/** Hive's generated client on a bare socket, with one session at a time. */
final class ThriftClient extends TCLIService.Client implements AutoCloseable {
    static final int SOCKET_TIMEOUT_MILLIS = 60_000;

    private TSessionHandle session;

    ThriftClient(SkepServer server) throws TException {
        super(new TBinaryProtocol(new TSocket("127.0.0.1", server.port(), SOCKET_TIMEOUT_MILLIS)));
        getInputProtocol().getTransport().open();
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

    /** Drops the socket, and leaves the session open. */
    @Override
    public void close() {
        getInputProtocol().getTransport().close();
    }

    private static TOperationHandle handleOf(TExecuteStatementResp response) {
        assertSuccess(response.getStatus());
        return response.getOperationHandle();
    }
}
