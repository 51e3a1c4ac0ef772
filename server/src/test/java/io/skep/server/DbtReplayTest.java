package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static org.apache.hive.service.rpc.thrift.TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V6;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusResp;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TOperationState;
import org.apache.thrift.TException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The statements of dbt-spark's {@code thrift} method, which runs each asynchronously and behind a comment. */
class DbtReplayTest extends ServerTestBase {
    private static final String COMMENT =
            "/* {\"app\": \"dbt\", \"dbt_version\": \"1.9.2\", \"node_id\": \"model.shop.it's; here\"} */\n";

    @BeforeEach
    void connectAsDbt() throws Exception {
        client.close();
        client = ThriftClient.overSasl(server, "ann", "x");
        assertSuccess(client.open(HIVE_CLI_SERVICE_PROTOCOL_V6, Map.of("spark.driver.memory", "4g"))
                .getStatus());
        run("create schema if not exists analytics");
        run("""
                create table analytics.orders using parquet partitioned by (day) comment 'orders' as
                select * from values (1, 2.50, 'mon'), (2, 3.00, 'tue') as t(id, amount, day)""");
        run("create or replace view analytics.totals as select sum(amount) as total from analytics.orders");
    }

    @Test
    void debugAndListSchemas() throws TException {
        assertThat(lines("select 1 as id")).containsExactly("1");
        assertThat(lines("show databases")).containsExactly("analytics", "default");
    }

    @Test
    void learnsRelationsAndTheirColumnsFromOneStatement() throws TException {
        run("analyze table analytics.orders compute statistics");

        List<List<String>> relations = client.rows(run("show table extended in analytics like '*'"));

        assertThat(relations).allSatisfy(row -> assertThat(row).hasSize(4).startsWith("analytics"));
        assertThat(relations).extracting(row -> row.get(1)).containsExactly("orders", "totals");
        String table = relations.get(0).get(3);
        assertThat(table).doesNotContain("Type: VIEW").containsPattern("(?m)^Owner: ann$");
        assertThat(table).containsPattern("(?m)^Statistics: \\d+ bytes, 2 rows$");
        assertThat(Pattern.compile("(?m)^ \\|-- (.*): (.*) \\(nullable = .*\\b")
                        .matcher(table)
                        .results())
                .extracting(column -> column.group(1) + " " + column.group(2))
                .containsExactly("id integer", "amount decimal(3,2)", "day string");
        assertThat(relations.get(1).get(3)).contains("Type: VIEW");
    }

    @Test
    void describesARelationAndKnowsAMissingOne() throws TException {
        run("alter table analytics.orders set tblproperties ('layer' = 'gold')");
        run("alter table analytics.orders change column id comment 'the key'");

        List<String> rows = lines("describe extended analytics.orders");

        assertThat(rows.stream().takeWhile(row -> !row.startsWith("#") && !row.startsWith("|")))
                .containsExactly("id|int|the key", "amount|decimal(3,2)|NULL", "day|string|NULL");
        assertThat(rows).containsSubsequence("||", "# Detailed Table Information||", "Owner|ann|", "Provider|parquet|");
        assertThat(lines("SHOW TBLPROPERTIES analytics.orders")).containsExactly("layer|gold");
        assertThat(errorOf("describe extended analytics.absent")).contains("[TABLE_OR_VIEW_NOT_FOUND]");
    }

    @Test
    void buildsAnIncrementalModelByOverwritingPartitions() throws TException {
        run("set spark.sql.sources.partitionOverwriteMode = DYNAMIC");
        run("create or replace temporary view orders__dbt_tmp as select 3 as id, 4.00 as amount, 'tue' as day");
        run("insert overwrite table analytics.orders partition (day) "
                + "select `id`, `amount`, `day` from orders__dbt_tmp");
        run("insert into table analytics.orders select 4, `amount`, 'wed' from orders__dbt_tmp");

        assertThat(lines("select id, day from analytics.orders order by id"))
                .containsExactly("1|mon", "3|tue", "4|wed");
    }

    @Test
    void rebuildsRenamesAndSeeds() throws TException {
        run("create or replace table analytics.model using parquet as select 1 as n");
        run("create or replace table analytics.model using parquet as select 'two' as word");
        run("alter table analytics.model rename to analytics.model__dbt_backup");
        run("alter view analytics.totals rename to analytics.totals__dbt_backup");
        run("drop table if exists analytics.seed");
        run("create table analytics.seed (`id` bigint,`born` date)");
        run("insert into analytics.seed values (cast(1.0 as bigint),cast('2024-01-02' as date)),"
                + "(cast(NULL as bigint),cast(NULL as date))");

        assertThat(lines("select * from analytics.model__dbt_backup")).containsExactly("two");
        assertThat(lines("select * from analytics.totals__dbt_backup")).containsExactly("5.50");
        assertThat(lines("select * from analytics.seed")).containsExactlyInAnyOrder("1|2024-01-02", "NULL|NULL");
    }

    @Test
    void mergeSaysThatItIsNotBuilt() throws TException {
        String merge = """
                merge into analytics.orders as DBT_INTERNAL_DEST using analytics.orders as DBT_INTERNAL_SOURCE
                on DBT_INTERNAL_SOURCE.id = DBT_INTERNAL_DEST.id
                when matched then update set * when not matched then insert *""";

        assertThat(errorOf(merge)).contains("[UNSUPPORTED_FEATURE", "does not support MERGE");
    }

    private TOperationHandle run(String sql) throws TException {
        TOperationHandle operation = client.start(COMMENT + sql + "\n  ", 0);
        TGetOperationStatusResp status = client.awaitEnd(operation);
        assertThat(status.getErrorMessage()).isNull();
        assertThat(status.getOperationState()).isEqualTo(TOperationState.FINISHED_STATE);
        return operation;
    }

    private List<String> lines(String sql) throws TException {
        return client.lines(run(sql));
    }

    private String errorOf(String sql) throws TException {
        return client.tryExecute(COMMENT + sql).getStatus().getErrorMessage();
    }
}
