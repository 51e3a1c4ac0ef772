package io.skep.server;

import io.skep.server.config.StartupSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TCLIService;
import org.apache.hive.service.rpc.thrift.TCloseOperationReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementResp;
import org.apache.hive.service.rpc.thrift.TFetchOrientation;
import org.apache.hive.service.rpc.thrift.TFetchResultsReq;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusReq;
import org.apache.hive.service.rpc.thrift.TGetResultSetMetadataReq;
import org.apache.hive.service.rpc.thrift.TOpenSessionReq;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.transport.TSocket;

/**
 * Plays a short session against a server of its own. The build runs it, and the JVM saves the classes that it loaded
 * in an archive, from which later starts load them much faster.
 */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes a scratch folder, which stands in for the operator's conf and data folders. */
    public static void main(String[] arguments) throws TException {
        Path scratch = Path.of(arguments[0]);
        List<String> flags = List.of("--conf", "hive.server2.thrift.port=0", "--conf", "skep.data.dir=" + scratch);
        try (SkepServer server = new SkepServer(StartupSettings.load(scratch, Map.of(), flags));
                TSocket socket = new TSocket("127.0.0.1", server.port())) {
            socket.open();
            TCLIService.Client client = new TCLIService.Client(new TBinaryProtocol(socket));
            TSessionHandle session = client.OpenSession(new TOpenSessionReq()).getSessionHandle();
            for (String sql : WarmUp.STATEMENTS) {
                play(client, new TExecuteStatementReq(session, sql));
            }
        }
    }

    private static void play(TCLIService.Client client, TExecuteStatementReq request) throws TException {
        TExecuteStatementResp response = client.ExecuteStatement(request);
        TOperationHandle operation = response.getOperationHandle();
        if (operation == null) {
            throw new IllegalStateException(request.getStatement() + " failed with " + response.getStatus());
        }
        client.GetOperationStatus(new TGetOperationStatusReq(operation));
        client.GetResultSetMetadata(new TGetResultSetMetadataReq(operation));
        client.FetchResults(new TFetchResultsReq(operation, TFetchOrientation.FETCH_NEXT, 10));
        client.CloseOperation(new TCloseOperationReq(operation));
    }
}
