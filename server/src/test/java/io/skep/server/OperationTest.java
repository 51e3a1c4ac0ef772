package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static org.apache.hive.service.rpc.thrift.TFetchOrientation.FETCH_FIRST;
import static org.apache.hive.service.rpc.thrift.TFetchOrientation.FETCH_LAST;
import static org.apache.hive.service.rpc.thrift.TFetchOrientation.FETCH_NEXT;
import static org.apache.hive.service.rpc.thrift.TFetchOrientation.FETCH_PRIOR;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TCancelOperationReq;
import org.apache.hive.service.rpc.thrift.TCloseOperationReq;
import org.apache.hive.service.rpc.thrift.TFetchOrientation;
import org.apache.hive.service.rpc.thrift.TFetchResultsReq;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusResp;
import org.apache.hive.service.rpc.thrift.TGetQueryIdReq;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TOperationState;
import org.apache.hive.service.rpc.thrift.TProtocolVersion;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.thrift.TException;
import org.junit.jupiter.api.Test;

class OperationTest extends ServerTestBase {
    private static final String ENDLESS_ROWS = "SELECT id FROM range(10000000000000)";

    @Test
    void aQueryIsFinishedAtItsFirstBatch() throws TException {
        TOperationHandle operation = client.start(ENDLESS_ROWS, 0);

        TGetOperationStatusResp status = client.awaitEnd(operation);

        assertThat(operation.isHasResultSet()).isTrue();
        assertThat(status.getOperationState()).isEqualTo(TOperationState.FINISHED_STATE);
        assertThat(status.isHasResultSet()).isTrue();
        assertThat(status.getNumModifiedRows()).isEqualTo(-1);
        assertThat(status.isSetErrorMessage()).isFalse();
        assertThat(longs(operation, FETCH_NEXT, 3)).containsExactly(0L, 1L, 2L);
    }

    @Test
    void onlyTheSparkProfileGivesACommandAResult() throws TException {
        assertThat(client.execute("CREATE TEMPORARY VIEW a AS SELECT 1").isHasResultSet())
                .isFalse();
        client.execute("SET skep.client.profile=spark");

        TOperationHandle operation = client.execute("CREATE TEMPORARY VIEW b AS SELECT 1");

        assertThat(operation.isHasResultSet()).isTrue();
        assertThat(client.fetch(operation, 1)
                        .getColumns()
                        .getFirst()
                        .getStringVal()
                        .getValues())
                .isEmpty();
    }

    @Test
    void aSynchronousFailureIsInTheReplyAndAnAsynchronousOneInTheStatus() throws TException {
        String failing = "SELECT 1 div id FROM range(3)";

        TStatus reply = client.tryExecute(failing).getStatus();
        TGetOperationStatusResp status = client.awaitEnd(client.start(failing, 0));

        assertThat(reply.getErrorMessage()).startsWith("[DIVIDE_BY_ZERO]");
        assertThat(reply.isSetInfoMessages()).isFalse();
        assertSuccess(status.getStatus());
        assertThat(status.getOperationState()).isEqualTo(TOperationState.ERROR_STATE);
        assertThat(status.getSqlState()).isEqualTo("22012");
    }

    @Test
    void aLateErrorFailsEveryLaterFetch() throws TException {
        TOperationHandle operation = client.execute("SELECT 1 div (id - 5000000) FROM range(6000000)");

        TFetchResultsResp response = client.tryFetch(operation, FETCH_NEXT, 100_000);
        while (response.isSetResults()) {
            assertThat(response.getResults().getColumns().getFirst().getI64Val().getValues())
                    .isNotEmpty();
            response = client.tryFetch(operation, FETCH_NEXT, 100_000);
        }

        assertThat(response.getStatus().getErrorMessage()).contains("DIVIDE_BY_ZERO");
        assertThat(fetchError(operation, FETCH_NEXT, 1)).contains("DIVIDE_BY_ZERO");
        assertThat(client.status(operation).getOperationState()).isEqualTo(TOperationState.ERROR_STATE);
    }

    @Test
    void aCancelFailsLaterFetchesWhetherOrNotRowsWereReady() throws TException {
        for (TOperationHandle operation : List.of(client.start(ENDLESS_QUERY, 0), client.execute(ENDLESS_ROWS))) {
            assertSuccess(
                    client.CancelOperation(new TCancelOperationReq(operation)).getStatus());

            assertThat(client.status(operation).getOperationState()).isEqualTo(TOperationState.CANCELED_STATE);
            assertThat(fetchError(operation, FETCH_NEXT, 1)).contains("OPERATION_CANCELED");
        }
    }

    @Test
    void anEarlyFetchWaitsAndAnotherConnectionCanCancelIt() throws TException {
        TOperationHandle operation = client.start(ENDLESS_QUERY, 0);
        client.send_FetchResults(new TFetchResultsReq(operation, FETCH_NEXT, 1));

        try (ThriftClient other = new ThriftClient(server)) {
            other.CancelOperation(new TCancelOperationReq(operation));
        }

        assertThat(client.recv_FetchResults().getStatus().getErrorMessage()).contains("OPERATION_CANCELED");
    }

    @Test
    void aCancelOnTheSameSocketEndsTheFetchBeforeIt() throws TException {
        TOperationHandle operation = client.start(ENDLESS_QUERY, 0);
        // A second client on the socket, because each checks that a reply is to its own latest call.
        ThriftClient canceller = new ThriftClient(client.getInputProtocol().getTransport());

        client.send_FetchResults(new TFetchResultsReq(operation, FETCH_NEXT, 1));
        canceller.send_CancelOperation(new TCancelOperationReq(operation));

        assertThat(client.recv_FetchResults().getStatus().getErrorMessage()).contains("OPERATION_CANCELED");
        assertSuccess(canceller.recv_CancelOperation().getStatus());
    }

    @Test
    void aWriteThatIsCancelledOrTimesOutStoresNothing() throws TException {
        client.execute("CREATE TABLE t (n BIGINT)");
        TOperationHandle cancelled = client.start("INSERT INTO t " + ENDLESS_QUERY, 0);
        client.CancelOperation(new TCancelOperationReq(cancelled));
        client.execute("SET hive.query.timeout.seconds=50ms");

        assertThat(client.awaitEnd(cancelled).getOperationState()).isEqualTo(TOperationState.CANCELED_STATE);
        assertThat(client.awaitEnd(client.start("INSERT INTO t " + ENDLESS_QUERY, 0))
                        .getOperationState())
                .isEqualTo(TOperationState.TIMEDOUT_STATE);
        client.open();
        assertThat(client.query("SELECT count(*) FROM t")).containsExactly("0");
    }

    @Test
    void countsTheRowsThatEachKindOfWriteStores() throws TException {
        assertThat(modifiedRows("CREATE TABLE t (n INT, p INT) PARTITIONED BY (p)"))
                .isEqualTo(-1);
        assertThat(modifiedRows("INSERT INTO t VALUES (1, 1), (2, 2), (3, 2)")).isEqualTo(3);
        assertThat(modifiedRows("INSERT OVERWRITE t PARTITION (p = 2) VALUES (9)"))
                .isEqualTo(1);
        assertThat(modifiedRows("INSERT INTO t SELECT * FROM t WHERE n < 0")).isZero();
        assertThat(modifiedRows("CREATE TABLE u AS SELECT * FROM range(5000)")).isEqualTo(5000);
        assertThat(modifiedRows("FROM u INSERT INTO t SELECT 1, 1 WHERE id < 2 INSERT INTO u SELECT 1 WHERE id < 5"))
                .isEqualTo(7);
        assertThat(client.execute("INSERT INTO u VALUES (1), (2)").getModifiedRowCount())
                .isEqualTo(2);
    }

    @Test
    void theQueryIdIsTheOneInTheLog() throws TException {
        TOperationHandle first = client.execute("SELECT 1");
        TOperationHandle second = client.execute("SELECT 1");

        String id = client.GetQueryId(new TGetQueryIdReq(first)).getQueryId();

        assertThat(logLines(first, FETCH_NEXT)).contains("Running statement " + id);
        assertThat(client.GetQueryId(new TGetQueryIdReq(second)).getQueryId()).isNotEqualTo(id);
    }

    @Test
    void fetchPriorGoesBackFromTheStartOfTheLastBatch() throws TException {
        TOperationHandle operation = client.execute("SELECT id FROM range(10)");
        longs(operation, FETCH_NEXT, 5);
        longs(operation, FETCH_NEXT, 2);

        assertThat(client.tryFetch(operation, FETCH_PRIOR, 3).getResults().getStartRowOffset())
                .isEqualTo(2);
        assertThat(longs(operation, FETCH_PRIOR, 3)).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aTimeoutIsACancelToOldClients() throws TException {
        TOperationHandle current = client.start(ENDLESS_QUERY, 1);
        client.open(TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V8, Map.of("hive.query.timeout.seconds", "100ms"));
        TOperationHandle old = client.start(ENDLESS_QUERY, 0);

        assertThat(client.awaitEnd(current).getOperationState()).isEqualTo(TOperationState.TIMEDOUT_STATE);
        assertThat(client.awaitEnd(old).getOperationState()).isEqualTo(TOperationState.CANCELED_STATE);
        assertThat(fetchError(old, FETCH_NEXT, 1)).contains("timeout of 0.1 seconds");
    }

    @Test
    void aBadTimeoutSettingIsLoggedAndCanBeCorrected() throws TException {
        client.execute("SET spark.sql.thriftServer.queryTimeout=never");

        TOperationHandle correction = client.execute("SET spark.sql.thriftServer.queryTimeout=0");

        assertThat(logLines(correction, FETCH_NEXT)).anyMatch(line -> line.contains("'never'"));
    }

    @Test
    void fetchFirstWorksWithinTheKeptSize() throws TException {
        restartWith("skep.result.keptSize", "100k");
        TOperationHandle operation = client.execute(ENDLESS_ROWS);

        assertThat(longs(operation, FETCH_FIRST, 2)).containsExactly(0L, 1L);
        assertThat(longs(operation, FETCH_FIRST, 3)).containsExactly(0L, 1L, 2L);
        long read = 3;
        while (read < 50_000) {
            read += longs(operation, FETCH_NEXT, 10_000).size();
        }

        assertThat(fetchError(operation, FETCH_FIRST, 1)).contains("skep.result.keptSize");
        assertThat(client.fetch(operation, 1).getStartRowOffset()).isEqualTo(read);
    }

    @Test
    void badFetchesLeaveTheResultReadable() throws TException {
        TOperationHandle operation = client.execute("SELECT id FROM range(2)");

        assertThat(fetchError(operation, FETCH_NEXT, 0)).contains("at least one row");
        assertThat(fetchError(operation, FETCH_LAST, 1)).contains("FETCH_LAST");
        assertThat(longs(operation, FETCH_NEXT, Long.MAX_VALUE)).containsExactly(0L, 1L);
    }

    @Test
    void theLogGivesEachLineOnceUnlessRewound() throws TException {
        TOperationHandle operation = client.execute("SELECT id FROM range(2)");

        List<String> lines = logLines(operation, FETCH_NEXT);

        assertThat(lines).isNotEmpty();
        assertThat(logLines(operation, FETCH_NEXT)).isEmpty();
        assertThat(logLines(operation, FETCH_FIRST)).isEqualTo(lines);
    }

    @Test
    void closingTwiceSucceeds() throws TException {
        TOperationHandle operation = client.execute(ENDLESS_ROWS);

        assertSuccess(client.CloseOperation(new TCloseOperationReq(operation)).getStatus());
        assertSuccess(client.CloseOperation(new TCloseOperationReq(operation)).getStatus());
        assertThat(fetchError(operation, FETCH_NEXT, 1)).contains("Invalid OperationHandle");
    }

    private long modifiedRows(String sql) throws TException {
        return client.awaitEnd(client.start(sql, 0)).getNumModifiedRows();
    }

    private List<Long> longs(TOperationHandle operation, TFetchOrientation orientation, long rows) throws TException {
        TFetchResultsResp response = client.tryFetch(operation, orientation, rows);
        assertSuccess(response.getStatus());
        return response.getResults().getColumns().getFirst().getI64Val().getValues();
    }

    private String fetchError(TOperationHandle operation, TFetchOrientation orientation, long rows) throws TException {
        return client.tryFetch(operation, orientation, rows).getStatus().getErrorMessage();
    }

    private List<String> logLines(TOperationHandle operation, TFetchOrientation orientation) throws TException {
        return RowSets.rowsOf(client.fetchLog(operation, orientation).getResults()).stream()
                .map(List::getFirst)
                .toList();
    }
}
