package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static org.apache.hive.service.rpc.thrift.TFetchOrientation.FETCH_NEXT;
import static org.apache.hive.service.rpc.thrift.TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V6;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hive.service.rpc.thrift.TCancelOperationReq;
import org.apache.hive.service.rpc.thrift.TOpenSessionResp;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TOperationState;
import org.apache.hive.service.rpc.thrift.TTypeId;
import org.apache.thrift.TApplicationException;
import org.apache.thrift.TException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The calls and statements of PyHive, of its SQLAlchemy dialect, and of Superset on top of both. */
class PyHiveReplayTest extends ServerTestBase {
    @BeforeEach
    void connectAsPyHive() throws Exception {
        client.execute("CREATE DATABASE shop");
        client.execute("CREATE TABLE shop.sale (id INT, price DECIMAL(10, 2), tags ARRAY<STRING>, y INT, m INT)"
                + " PARTITIONED BY (y, m)");
        client.execute("CREATE VIEW shop.prices AS SELECT price FROM shop.sale");
        client.close();

        client = ThriftClient.overSasl(server, "ann", "x");
        TOpenSessionResp opened = client.open(HIVE_CLI_SERVICE_PROTOCOL_V6, Map.of("hive.exec.reducers.max", "123"));
        assertSuccess(opened.getStatus());
        assertThat(opened.getServerProtocolVersion()).isEqualTo(HIVE_CLI_SERVICE_PROTOCOL_V6);
        assertThat(client.execute("USE `default`").isHasResultSet()).isFalse();
    }

    @Test
    void aCursorInsertsDescribesAndFetches() throws TException {
        client.execute("INSERT INTO TABLE `shop`.`sale` VALUES (1, 2.5, array('it\\'s \\\\ \\n'), 2024, 1),"
                + " (2, NULL, NULL, 2024, 2)");

        TOperationHandle operation = client.execute("SELECT * FROM shop.sale ORDER BY id");

        assertThat(operation.isHasResultSet()).isTrue();
        assertThat(client.columnNames(operation)).containsExactly("id", "price", "tags", "y", "m");
        assertThat(client.columns(operation))
                .extracting(column -> column.getTypeDesc()
                        .getTypes()
                        .getFirst()
                        .getPrimitiveEntry()
                        .getType())
                .startsWith(TTypeId.INT_TYPE, TTypeId.DECIMAL_TYPE, TTypeId.ARRAY_TYPE);
        assertThat(client.lines(operation)).containsExactly("1|2.50|[\"it's \\\\ \\n\"]|2024|1", "2|NULL|NULL|2024|2");
    }

    @Test
    void logsComeFromFetchResultsOnceGetLogIsRefused() throws TException {
        TOperationHandle operation = client.execute("SELECT 1");

        assertThat(client.callUnknown("GetLog", operation).getType()).isEqualTo(TApplicationException.UNKNOWN_METHOD);
        assertThat(RowSets.rowsOf(client.fetchLog(operation, FETCH_NEXT).getResults()))
                .isNotEmpty();
        assertThat(client.fetchLog(operation, FETCH_NEXT).getResults().getColumns())
                .singleElement()
                .satisfies(
                        column -> assertThat(column.getStringVal().getValues()).isEmpty());
    }

    @Test
    void sqlAlchemyReflectsSchemasTablesAndColumns() throws TException {
        assertThat(client.query("SHOW SCHEMAS")).containsExactly("default", "shop");
        assertThat(client.query("SHOW TABLES")).isEmpty();
        assertThat(client.query("SHOW TABLES IN `shop`")).containsExactly("prices", "sale");
        assertThat(client.query("DESCRIBE shop.sale"))
                .containsExactly(
                        "id|int|NULL",
                        "price|decimal(10,2)|NULL",
                        "tags|array<string>|NULL",
                        "y|int|NULL",
                        "m|int|NULL",
                        "# Partition Information||",
                        "# col_name|data_type|comment",
                        "y|int|NULL",
                        "m|int|NULL");
    }

    @Test
    void sqlAlchemyKnowsAMissingTableByTheReplyToExecute() throws TException {
        for (String name : List.of("shop.Absent", "absent", "nowhere.absent")) {
            assertThat(client.tryExecute("DESCRIBE " + name).toString())
                    .containsPattern(
                            "TExecuteStatementResp.*SemanticException.*Table not found " + Pattern.quote(name));
        }
    }

    @Test
    void supersetListsViewsFunctionsAndPartitions() throws TException {
        client.execute("INSERT INTO shop.sale VALUES (1, 1, NULL, 2024, 1), (2, 2, NULL, 2024, 2)");

        assertThat(client.query("SHOW VIEWS IN `shop`")).containsExactly("prices");
        assertThat(client.query("SHOW FUNCTIONS")).contains("abs", "sum");
        assertThat(client.query("SHOW PARTITIONS shop.sale")).containsExactly("y=2024/m=1", "y=2024/m=2");
        assertThat(client.query("SHOW TABLES IN shop LIKE 'sale'")).containsExactly("sale");
        assertThat(client.query("SHOW TABLES LIKE 'sale'")).isEmpty();
    }

    @Test
    void supersetActsAsItsUserAndNeverSeesAPendingStatement() throws TException {
        client.open(HIVE_CLI_SERVICE_PROTOCOL_V6, Map.of("hive.server2.proxy.user", "bob"));
        assertThat(client.text("SELECT current_user()")).isEqualTo("bob");

        TOperationHandle operation = client.start(ENDLESS_QUERY, 0);

        assertThat(client.status(operation).getOperationState()).isEqualTo(TOperationState.RUNNING_STATE);
        assertSuccess(client.fetchLog(operation, FETCH_NEXT).getStatus());
        assertSuccess(client.CancelOperation(new TCancelOperationReq(operation)).getStatus());
    }

    @Test
    void supersetCutsTimeIntoGrains() throws TException {
        String grains = """
                SELECT from_unixtime(unix_timestamp(t), 'yyyy-MM-dd HH:00:00'),
                  date_format(add_months(trunc(t, 'MM'), -(month(t) - 1) % 3), 'yyyy-MM-dd 00:00:00'),
                  date_trunc('week', t)
                FROM VALUES (CAST('2024-05-17 10:11:12' AS TIMESTAMP)) AS times(t)""";

        assertThat(client.query(grains)).containsExactly("2024-05-17 10:00:00|2024-04-01 00:00:00|2024-05-13 00:00:00");
    }
}
