package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static org.apache.hive.service.rpc.thrift.TFetchOrientation.FETCH_NEXT;
import static org.apache.hive.service.rpc.thrift.TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V6;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TCloseOperationReq;
import org.apache.hive.service.rpc.thrift.TCloseSessionReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TGetColumnsReq;
import org.apache.hive.service.rpc.thrift.TGetFunctionsReq;
import org.apache.hive.service.rpc.thrift.TGetInfoReq;
import org.apache.hive.service.rpc.thrift.TGetInfoType;
import org.apache.hive.service.rpc.thrift.TGetSchemasReq;
import org.apache.hive.service.rpc.thrift.TGetTablesReq;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TOperationState;
import org.apache.hive.service.rpc.thrift.TPrimitiveTypeEntry;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.hive.service.rpc.thrift.TTypeId;
import org.apache.thrift.TApplicationException;
import org.apache.thrift.TException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The calls and statements of impyla, which speaks V6 on a bare socket, and reads metadata by position. */
class ImpylaReplayTest extends ServerTestBase {
    private static final String ANY = ".*";

    @BeforeEach
    void connectAsImpyla() throws TException {
        assertThat(client.open(HIVE_CLI_SERVICE_PROTOCOL_V6, Map.of()).getServerProtocolVersion())
                .isEqualTo(HIVE_CLI_SERVICE_PROTOCOL_V6);
    }

    @Test
    void aCursorPollsFetchesAndCloses() throws TException {
        TOperationHandle operation =
                client.start("SELECT id, 1.5, INTERVAL 1 DAY, TIMESTAMP_NTZ'2024-01-02 03:04:05' FROM range(25000)", 0);
        assertThat(client.awaitEnd(operation).getOperationState()).isEqualTo(TOperationState.FINISHED_STATE);
        List<TPrimitiveTypeEntry> types = client.columns(operation).stream()
                .map(column -> column.getTypeDesc().getTypes().getFirst().getPrimitiveEntry())
                .toList();

        int rows = 0;
        TFetchResultsResp batch;
        do {
            batch = client.tryFetch(operation, FETCH_NEXT, 10240);
            rows += batch.getResults().getColumns().getFirst().getI64Val().getValuesSize();
        } while (batch.isHasMoreRows());

        assertThat(rows).isEqualTo(25_000);
        assertThat(types)
                .extracting(TPrimitiveTypeEntry::getType)
                .containsExactly(
                        TTypeId.BIGINT_TYPE, TTypeId.DECIMAL_TYPE, TTypeId.STRING_TYPE, TTypeId.TIMESTAMP_TYPE);
        assertThat(types.get(1).getTypeQualifiers().getQualifiers()).containsOnlyKeys("precision", "scale");
        for (String method : List.of("GetLog", "CloseImpalaOperation")) {
            assertThat(client.callUnknown(method, operation).getType()).isEqualTo(TApplicationException.UNKNOWN_METHOD);
        }
        assertSuccess(client.fetchLog(operation, FETCH_NEXT).getStatus());
        assertSuccess(client.CloseOperation(new TCloseOperationReq(operation)).getStatus());
    }

    @Test
    void eachCursorHasASessionOnTheOneSocket() throws TException {
        TSessionHandle first = client.session();
        client.execute("CREATE DATABASE shop");
        client.open(HIVE_CLI_SERVICE_PROTOCOL_V6, Map.of());
        client.execute("USE shop");

        TExecuteStatementReq inFirst = new TExecuteStatementReq(first, "SELECT current_database()");

        assertThat(client.lines(client.ExecuteStatement(inFirst).getOperationHandle()))
                .containsExactly("default");
        assertSuccess(client.CloseSession(new TCloseSessionReq(first)).getStatus());
        assertThat(client.text("SELECT current_database()")).isEqualTo("shop");
        assertSuccess(client.GetInfo(new TGetInfoReq(client.session(), TGetInfoType.CLI_SERVER_NAME))
                .getStatus());
    }

    @Test
    void metadataIsAskedForWithRegularExpressions() throws TException {
        client.execute("CREATE TABLE sale (id INT, price DECIMAL(10, 2))");
        TGetSchemasReq schemas = new TGetSchemasReq(client.session());
        schemas.setSchemaName(ANY);
        TGetTablesReq tables = new TGetTablesReq(client.session());
        tables.setSchemaName(ANY);
        tables.setTableName(ANY);
        TGetColumnsReq columns = new TGetColumnsReq(client.session());
        columns.setSchemaName(ANY);
        columns.setTableName("sale");
        columns.setColumnName(ANY);
        TGetFunctionsReq functions = new TGetFunctionsReq(client.session(), ANY);
        functions.setSchemaName(ANY);

        assertThat(fields(client.GetSchemas(schemas).getOperationHandle(), 0)).containsExactly("default");
        assertThat(fields(client.GetTables(tables).getOperationHandle(), 2)).containsExactly("sale");
        assertThat(fields(client.GetColumns(columns).getOperationHandle(), 3)).containsExactly("id", "price");
        assertThat(fields(client.GetColumns(columns).getOperationHandle(), 5)).containsExactly("INT", "DECIMAL(10,2)");
        assertThat(fields(client.GetFunctions(functions).getOperationHandle(), 2))
                .contains("abs");
    }

    @Test
    void sqlAlchemyReadsTheVersionAndReflectsByAnEmptyQuery() throws TException {
        client.execute("CREATE TABLE sale (id INT, name STRING)");

        TOperationHandle none = client.execute("SELECT * FROM sale LIMIT 0");

        assertThat(client.text("select version()").split(" ")[2]).containsPattern("\\d+\\.\\d+\\.\\d+");
        assertThat(client.query("SHOW SCHEMAS")).containsExactly("default");
        assertThat(client.query("SHOW TABLES")).containsExactly("sale");
        assertThat(client.columnNames(none)).containsExactly("id", "name");
        assertThat(client.fetch(none, 10240).getColumns()).hasSize(2);
    }

    @Test
    void overHttpALargeCallWaitsForLeaveToContinue() throws TException {
        restartWith("hive.server2.transport.mode", "all");
        try (HttpWire wire = new HttpWire(server, "/cliservice")) {
            wire.expectContinue = true;
            ThriftClient http = new ThriftClient(wire);
            http.open(HIVE_CLI_SERVICE_PROTOCOL_V6, Map.of());

            assertThat(http.query("SELECT length('" + "x".repeat(5000) + "')")).containsExactly("5000");
        }
    }

    private List<String> fields(TOperationHandle operation, int place) throws TException {
        assertThat(operation.isHasResultSet()).isTrue();
        return client.rows(operation).stream().map(row -> row.get(place)).toList();
    }
}
