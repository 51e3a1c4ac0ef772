package io.skep.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.hive.service.rpc.thrift.TCancelOperationReq;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusReq;
import org.apache.hive.service.rpc.thrift.TJobExecutionStatus;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TProgressUpdateResp;
import org.apache.thrift.TException;
import org.junit.jupiter.api.Test;

class ProgressTest extends ServerTestBase {
    @Test
    void countsTheMorselsOfEachStage() throws TException {
        TOperationHandle operation = client.start(
                "SELECT sum(id % 7) FROM range(10000000000000) JOIN VALUES (1), (2) AS t(n) ON id % 3 = n", 0);

        TProgressUpdateResp progress = progressOf(operation);
        while (progress == null || progress.getRows().get(1).get(2).equals("WAITING")) {
            progress = progressOf(operation);
        }

        assertThat(progress.getStatus()).isEqualTo(TJobExecutionStatus.IN_PROGRESS);
        assertThat(progress.getHeaderNames()).hasSize(9);
        assertThat(progress.getRows()).allSatisfy(row -> assertThat(row).hasSize(9));
        assertThat(progress.getRows()).extracting(row -> row.get(2)).containsExactly("DONE", "RUNNING", "WAITING");
        assertThat(progress.getRows().getFirst()).containsSequence("DONE", "1", "1", "0", "0");
        assertThat(progress.getFooterSummary()).isEqualTo("STAGES: 1/3");
        assertThat(progress.getProgressedPercentage()).isStrictlyBetween(0.0, 0.5);

        client.CancelOperation(new TCancelOperationReq(operation));
        assertThat(progressOf(operation).getStatus()).isEqualTo(TJobExecutionStatus.COMPLETE);
    }

    @Test
    void aFinishedStatementGetsNoBarAndASessionCanGoWithout() throws TException {
        assertThat(progressOf(client.execute("SELECT 1"))).isNull();

        client.execute("SET hive.server2.in.place.progress=false");

        assertThat(progressOf(client.start(ENDLESS_QUERY, 0))).isNull();
    }

    private TProgressUpdateResp progressOf(TOperationHandle operation) throws TException {
        TGetOperationStatusReq request = new TGetOperationStatusReq(operation);
        request.setGetProgressUpdate(true);
        return client.GetOperationStatus(request).getProgressUpdateResponse();
    }
}
