package io.skep.server;

import static org.apache.hive.service.rpc.thrift.TFetchOrientation.FETCH_FIRST;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.hive.service.rpc.thrift.TGetInfoReq;
import org.apache.hive.service.rpc.thrift.TGetInfoType;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.hive.service.rpc.thrift.TStatusCode;
import org.apache.thrift.TException;
import org.junit.jupiter.api.Test;

/** What is known of the Spark ODBC driver, and of Tableau on top of it. Both are closed, and may send more. */
class OdbcReplayTest extends ServerTestBase {
    @Override
    Map<String, String> usualSettings() {
        return Map.of("skep.client.profile", "spark");
    }

    @Test
    void theDriverFindsASparkOfAVersionThatItKnows() throws TException {
        assertThat(info(TGetInfoType.CLI_DBMS_NAME)).isEqualTo("Spark SQL");
        assertThat(info(TGetInfoType.CLI_DBMS_VER)).isEqualTo("4.3.0");
        assertThat(client.query("SET spark.sql.hive.version")).containsExactly("spark.sql.hive.version|2.3.10");
        assertThat(client.query("SET")).contains("spark.sql.hive.version|2.3.10");
        assertThat(client.query("SET -v")).anyMatch(row -> row.startsWith("spark.sql.hive.version|2.3.10|"));
        assertThat(client.query("SET spark.sql.thriftServer.incrementalCollect=true"))
                .containsExactly("spark.sql.thriftServer.incrementalCollect|true");
    }

    @Test
    void tablesAreListedInSparksShapes() throws TException {
        client.execute("CREATE TABLE sale (id INT)");
        client.execute("CREATE VIEW ids AS SELECT id FROM sale");

        TOperationHandle tables = client.execute("SHOW TABLES IN `default`");
        TOperationHandle views = client.execute("SHOW VIEWS IN `default`");

        assertThat(client.query("SHOW SCHEMAS")).containsExactly("default");
        assertThat(client.columnNames(tables)).containsExactly("namespace", "tableName", "isTemporary");
        assertThat(client.lines(tables)).containsExactly("default|ids|false", "default|sale|false");
        assertThat(client.columnNames(views)).containsExactly("namespace", "viewName", "isTemporary");
        assertThat(client.lines(views)).containsExactly("default|ids|false");
    }

    @Test
    void tableauLearnsColumnsFromQueriesThatGiveLittle() throws TException {
        client.execute("CREATE TABLE sale AS SELECT id, 'x' AS name FROM range(3)");
        Map<String, Integer> rowsOfProbes = Map.of(
                "SELECT * FROM `default`.`sale` `sale` WHERE 1=0", 0,
                "SELECT * FROM (SELECT * FROM sale) `Custom SQL Query` WHERE (0 = 1)", 0,
                "SELECT * FROM (SELECT * FROM sale) T LIMIT 0", 0,
                "SELECT * FROM (\nSELECT * FROM sale\n) `Custom_SQL_Query`\nLIMIT 1", 1);

        for (Map.Entry<String, Integer> probe : rowsOfProbes.entrySet()) {
            TOperationHandle operation = client.execute(probe.getKey());
            assertThat(client.columnNames(operation)).containsExactly("id", "name");
            assertThat(RowSets.rowsOf(
                            client.tryFetch(operation, FETCH_FIRST, 10_000).getResults()))
                    .hasSize(probe.getValue());
        }
    }

    @Test
    void tableausProbeForTemporaryTablesFailsCleanly() throws TException {
        TStatus probe = client.tryExecute("CREATE TEMPORARY TABLE `#Tableau_1_Connect` (`COL` INT)")
                .getStatus();

        assertThat(probe.getStatusCode()).isEqualTo(TStatusCode.ERROR_STATUS);
        assertThat(probe.getErrorMessage()).doesNotContain("INTERNAL_ERROR");
        assertThat(client.query("SELECT 1 AS `SUBCOL`")).containsExactly("1");
    }

    private String info(TGetInfoType type) throws TException {
        return client.GetInfo(new TGetInfoReq(client.session(), type))
                .getInfoValue()
                .getStringValue();
    }
}
