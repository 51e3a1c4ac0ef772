package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static org.apache.hive.service.rpc.thrift.TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TCancelDelegationTokenReq;
import org.apache.hive.service.rpc.thrift.TCloseSessionReq;
import org.apache.hive.service.rpc.thrift.TDownloadDataReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TGetDelegationTokenReq;
import org.apache.hive.service.rpc.thrift.TGetInfoReq;
import org.apache.hive.service.rpc.thrift.TGetInfoResp;
import org.apache.hive.service.rpc.thrift.TGetInfoType;
import org.apache.hive.service.rpc.thrift.TOpenSessionResp;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TOperationState;
import org.apache.hive.service.rpc.thrift.TProtocolVersion;
import org.apache.hive.service.rpc.thrift.TRenewDelegationTokenReq;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.hive.service.rpc.thrift.TSetClientInfoReq;
import org.apache.hive.service.rpc.thrift.TStatusCode;
import org.apache.hive.service.rpc.thrift.TUploadDataReq;
import org.apache.thrift.TException;
import org.junit.jupiter.api.Test;

class SessionTest extends ServerTestBase {
    private static final String FETCH_SIZE = "hive.server2.thrift.resultset.default.fetch.size";

    @Test
    void agreesOnTheClientsVersionUpToTen() throws TException {
        for (TProtocolVersion version : TProtocolVersion.values()) {
            assertThat(client.open(version, Map.of()).getServerProtocolVersion())
                    .isEqualTo(
                            version.compareTo(HIVE_CLI_SERVICE_PROTOCOL_V10) > 0
                                    ? HIVE_CLI_SERVICE_PROTOCOL_V10
                                    : version);
            assertThat(client.query("SELECT id, NULL, 'é', 1.50 FROM range(2)"))
                    .containsExactly("0|NULL|é|1.50", "1|NULL|é|1.50");
        }
    }

    @Test
    void appliesTheConfigurationOfOpenSession() throws TException {
        TOpenSessionResp response = client.open(
                HIVE_CLI_SERVICE_PROTOCOL_V10,
                Map.of(
                        "use:database",
                        "default",
                        "set:hiveconf:" + FETCH_SIZE,
                        "77",
                        "set:hivevar:drink",
                        "tea",
                        "spark.sql.ansi.enabled",
                        "false",
                        "kyuubi.client.ipAddress",
                        "unknown keys are fine"));

        assertThat(response.getConfiguration()).containsEntry(FETCH_SIZE, "77");
        assertThat(client.text("SELECT coalesce(CAST(CAST('x' AS INT) AS STRING), '${hivevar:drink}')"))
                .isEqualTo("tea");
    }

    @Test
    void refusesToOpenWithABadDatabaseOrSetting() throws TException {
        assertThat(client.open(HIVE_CLI_SERVICE_PROTOCOL_V10, Map.of("use:database", "nowhere"))
                        .getStatus()
                        .getErrorMessage())
                .contains("SCHEMA_NOT_FOUND", "nowhere");
        assertThat(client.open(HIVE_CLI_SERVICE_PROTOCOL_V10, Map.of(FETCH_SIZE, "many"))
                        .getStatus()
                        .getErrorMessage())
                .contains(FETCH_SIZE, "many");
    }

    @Test
    void anOverlayHoldsForOneStatement() throws TException {
        client.execute("SET spark.sql.session.timeZone=UTC");
        TExecuteStatementReq request = new TExecuteStatementReq(client.session(), "SELECT CAST(0 AS TIMESTAMP)");
        request.setConfOverlay(Map.of("spark.sql.session.timeZone", "+08:00"));

        TOperationHandle operation = client.ExecuteStatement(request).getOperationHandle();

        assertThat(client.fetch(operation, 1)
                        .getColumns()
                        .getFirst()
                        .getStringVal()
                        .getValues())
                .containsExactly("1970-01-01 08:00:00");
        assertThat(client.text("SELECT CAST(0 AS TIMESTAMP)")).isEqualTo("1970-01-01 00:00:00");
    }

    @Test
    void theProductFollowsTheProfileUnlessItIsSet() throws TException {
        assertThat(info(TGetInfoType.CLI_DBMS_NAME).getInfoValue().getStringValue())
                .isEqualTo("Apache Hive");
        client.execute("SET skep.client.profile=spark");
        assertThat(info(TGetInfoType.CLI_DBMS_NAME).getInfoValue().getStringValue())
                .isEqualTo("Spark SQL");
        client.execute("SET skep.product.version=3.5.1");
        assertThat(info(TGetInfoType.CLI_DBMS_VER).getInfoValue().getStringValue())
                .isEqualTo("3.5.1");
        assertThat(info(TGetInfoType.CLI_COLLATION_SEQ).getStatus().getStatusCode())
                .isEqualTo(TStatusCode.ERROR_STATUS);
    }

    @Test
    void refusesTokensAndFilesByName() throws TException {
        TSessionHandle session = client.session();

        assertThat(List.of(
                        client.GetDelegationToken(new TGetDelegationTokenReq(session, "a", "b"))
                                .getStatus(),
                        client.RenewDelegationToken(new TRenewDelegationTokenReq(session, "a"))
                                .getStatus(),
                        client.CancelDelegationToken(new TCancelDelegationTokenReq(session, "a"))
                                .getStatus(),
                        client.UploadData(new TUploadDataReq(session, ByteBuffer.allocate(1)))
                                .getStatus(),
                        client.DownloadData(new TDownloadDataReq(session)).getStatus()))
                .allSatisfy(status -> assertThat(status.getErrorMessage()).startsWith("[UNSUPPORTED_FEATURE]"));
        assertSuccess(client.SetClientInfo(new TSetClientInfoReq(session)).getStatus());
    }

    @Test
    void aHandleNeedsItsSecret() throws TException {
        client.session().getSessionId().setSecret(new byte[16]);
        assertThat(client.tryExecute("SELECT 1").getStatus().getErrorMessage()).contains("Invalid SessionHandle");

        client.session().getSessionId().setSecret(new byte[3]);
        assertThat(client.tryExecute("SELECT 1").getStatus().getErrorMessage()).contains("INVALID_HANDLE");
    }

    @Test
    void closingASessionEndsItsStatements() throws TException {
        TOperationHandle operation = client.start(ENDLESS_QUERY, 0);

        assertSuccess(
                client.CloseSession(new TCloseSessionReq(client.session())).getStatus());

        assertThat(client.status(operation).getStatus().getErrorMessage()).contains("Invalid OperationHandle");
        assertThat(client.tryExecute("SELECT 1").getStatus().getErrorMessage()).contains("Invalid SessionHandle");
    }

    @Test
    void aClientThatReconnectsKeepsItsHandles() throws TException {
        TOperationHandle operation = client.execute("SELECT id FROM range(3)");
        client.fetch(operation, 1);
        client.close();

        try (ThriftClient again = new ThriftClient(server)) {
            assertThat(again.fetch(operation, 9)
                            .getColumns()
                            .getFirst()
                            .getI64Val()
                            .getValues())
                    .containsExactly(1L, 2L);
        }
    }

    @Test
    void aSocketThatDropsInTheMiddleOfACallLosesItsSession() throws Exception {
        restartWith("skep.session.disconnectGrace", "0");
        TSessionHandle session = client.session();
        client.send_ExecuteStatement(new TExecuteStatementReq(session, ENDLESS_QUERY));
        client.close();

        String error = null;
        while (error == null) {
            // Each look is a use of the session, so it must come from a connection that goes away too.
            Thread.sleep(50);
            try (ThriftClient observer = new ThriftClient(server)) {
                error = observer.GetInfo(new TGetInfoReq(session, TGetInfoType.CLI_DBMS_NAME))
                        .getStatus()
                        .getErrorMessage();
            }
        }

        assertThat(error).contains("Invalid SessionHandle", "connection was lost", "skep.session.disconnectGrace");
    }

    @Test
    void aSessionOutlivesOneOfItsTwoConnections() throws Exception {
        restartWith("skep.session.disconnectGrace", "0");
        TOperationHandle operation = client.start(ENDLESS_QUERY, 0);
        try (ThriftClient second = new ThriftClient(server)) {
            second.status(operation);
        }

        // This poll is held for long enough that a wrongful close would end it.
        assertThat(client.status(operation).getOperationState()).isEqualTo(TOperationState.RUNNING_STATE);
    }

    @Test
    void aStoppingServerLetsStatementsRunAndRefusesNewOnes() throws Exception {
        restartWith("skep.shutdown.grace", "80s");
        TOperationHandle operation = client.start(ENDLESS_QUERY, 0);
        Thread stopping = Thread.ofPlatform().start(server::stopGracefully);

        String refusal = null;
        while (refusal == null) {
            refusal = client.tryExecute("SELECT 1").getStatus().getErrorMessage();
        }

        assertThat(refusal).contains("The server is stopping");
        assertThat(client.status(operation).getOperationState()).isEqualTo(TOperationState.RUNNING_STATE);
        client.send_CloseSession(new TCloseSessionReq(client.session()));
        assertThat(stopping.join(Duration.ofSeconds(40))).isTrue();
    }

    private TGetInfoResp info(TGetInfoType type) throws TException {
        return client.GetInfo(new TGetInfoReq(client.session(), type));
    }
}
