package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hive.service.rpc.thrift.TCancelOperationReq;
import org.apache.hive.service.rpc.thrift.TCloseOperationReq;
import org.apache.hive.service.rpc.thrift.TCloseSessionReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TSetClientInfoReq;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.junit.jupiter.api.Test;

/** What the server takes back, and what it tells a client that returns. */
class ExpiryTest extends ServerTestBase {
    private static final String SESSION_LIMIT = "hive.server2.idle.session.timeout";
    private static final String OPERATION_LIMIT = "hive.server2.idle.operation.timeout";
    private static final long LIMIT_MILLIS = 50;

    /** Holds its sorted rows, which are more than the engine runs ahead, until they are read. */
    private static final String HOLDS_MEMORY = "SELECT id FROM range(1000000) ORDER BY -id";

    @Test
    void anIdleResultGoesAndItsSessionStays() throws Exception {
        restartWith(OPERATION_LIMIT, LIMIT_MILLIS + "ms");
        TOperationHandle running = client.start(ENDLESS_QUERY, 0);
        TOperationHandle unread = client.start("SELECT id FROM range(10000000000000)", 0);

        String error = awaitError(() -> client.status(unread).getStatus());

        assertThat(error).contains("Invalid OperationHandle", "idle for longer than " + OPERATION_LIMIT + " (50ms)");
        assertSuccess(client.CloseOperation(new TCloseOperationReq(unread)).getStatus());
        assertSuccess(client.CancelOperation(new TCancelOperationReq(running)).getStatus());
    }

    @Test
    void aSessionIsIdleOnlyOnceItsStatementsHaveStopped() throws Exception {
        restartWith(SESSION_LIMIT, LIMIT_MILLIS + "ms");
        TOperationHandle operation = null;
        // On a busy machine a session may expire before its statement arrives.
        while (operation == null) {
            TExecuteStatementReq request =
                    new TExecuteStatementReq(client.open().getSessionHandle(), ENDLESS_QUERY);
            request.setRunAsync(true);
            operation = client.ExecuteStatement(request).getOperationHandle();
        }
        Thread.sleep(4 * LIMIT_MILLIS);
        assertSuccess(client.CancelOperation(new TCancelOperationReq(operation)).getStatus());

        String error = awaitError(() ->
                client.SetClientInfo(new TSetClientInfoReq(client.session())).getStatus());

        assertThat(error).contains("Invalid SessionHandle", "idle for longer than " + SESSION_LIMIT, "Connect again");
        assertThat(client.status(operation).getStatus().getErrorMessage()).contains("its session ended", SESSION_LIMIT);
        assertSuccess(
                client.CloseSession(new TCloseSessionReq(client.session())).getStatus());
    }

    @Test
    void closingASessionFreesItsMemoryAndTheFilesThatItKept() throws Exception {
        client.execute("CREATE TABLE t AS SELECT id, repeat('x', 1000) AS padding FROM range(2000)");
        client.execute("CACHE TABLE cached AS SELECT * FROM range(1000)");
        client.execute(HOLDS_MEMORY);
        client.execute("SELECT * FROM t, range(100000)");
        client.execute("TRUNCATE TABLE t");
        assertThat(server.engine().reservedMemory()).isPositive();
        assertThat(server.engine().cachedMemory()).isPositive();
        assertThat(dataFiles()).isPositive();

        assertSuccess(
                client.CloseSession(new TCloseSessionReq(client.session())).getStatus());

        // Workers let go at their next step. If they never do, the test's timeout fails it.
        while (server.engine().reservedMemory() > 0 || dataFiles() > 0) {
            Thread.sleep(10);
        }
        assertThat(server.engine().cachedMemory()).isZero();
        assertThat(client.tryExecute("SELECT 1").getStatus().getErrorMessage()).contains("its client closed it");
    }

    /** Each call is a use, so the pauses between them grow until one is long enough. */
    private static String awaitError(Callable<TStatus> call) throws Exception {
        String error = null;
        for (long pause = 2 * LIMIT_MILLIS; error == null; pause *= 2) {
            Thread.sleep(pause);
            error = call.call().getErrorMessage();
        }
        return error;
    }

    /** {@code File} passes over what is deleted while it looks, where {@code Files.walk} would fail. */
    private long dataFiles() {
        return dataFilesIn(dataFolder.resolve("warehouse").toFile());
    }

    private static long dataFilesIn(File file) {
        File[] children = file.listFiles();
        if (children == null) {
            return file.isFile() ? 1 : 0;
        }
        return Stream.of(children).mapToLong(ExpiryTest::dataFilesIn).sum();
    }
}
