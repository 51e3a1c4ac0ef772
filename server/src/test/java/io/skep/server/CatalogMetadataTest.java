package io.skep.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hive.service.rpc.thrift.TColumn;
import org.apache.hive.service.rpc.thrift.TGetColumnsReq;
import org.apache.hive.service.rpc.thrift.TGetSchemasReq;
import org.apache.hive.service.rpc.thrift.TGetTablesReq;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.thrift.TException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The metadata calls over tables and views that are in the catalog. */
class CatalogMetadataTest extends ServerTestBase {
    @BeforeEach
    void createTables() throws TException {
        client.execute("CREATE DATABASE shop");
        client.execute("""
                CREATE TABLE shop.sale (day DATE, code VARCHAR(5) DEFAULT 'x' COMMENT 'key')
                PARTITIONED BY (day) COMMENT 'sales'""");
        client.execute("CREATE VIEW shop.codes AS SELECT code FROM shop.sale");
        client.execute("CREATE TABLE sale (other INT)");
        client.execute("CREATE TEMPORARY VIEW mine AS SELECT 1 AS one");
    }

    @Test
    void schemasOutliveARestartButGlobalViewsDoNot() throws TException {
        client.execute("CREATE GLOBAL TEMPORARY VIEW everywhere AS SELECT 1 AS one");
        assertThat(schemas()).containsExactly("default", "global_temp", "shop");

        restartWith("skep.client.profile", "hive");
        assertThat(schemas()).containsExactly("default", "shop");
    }

    @Test
    void tablesAreChosenBySchemaNameAndType() throws TException {
        assertThat(tables("SH%", ".*", List.of()))
                .containsExactly("shop|sale|TABLE|sales", "|mine|VIEW|", "shop|codes|VIEW|");
        assertThat(tables("", "s_le", List.of())).containsExactly("default|sale|TABLE|", "shop|sale|TABLE|sales");
        assertThat(tables("shop", "%", List.of("TABLE"))).containsExactly("shop|sale|TABLE|sales");
        assertThat(tables("shop", "%", List.of("EXTERNAL_TABLE"))).isEmpty();
    }

    @Test
    void columnsHaveTheirDeclarations() throws TException {
        TGetColumnsReq request = new TGetColumnsReq(client.session());
        request.setSchemaName("shop");
        request.setTableName("sale");

        assertThat(rows(client.GetColumns(request).getOperationHandle(), 1, 2, 3, 5, 11, 12))
                .containsExactly("shop|sale|code|VARCHAR(5)|key|'x'", "shop|sale|day|DATE||");
    }

    private List<String> schemas() throws TException {
        return rows(client.GetSchemas(new TGetSchemasReq(client.session())).getOperationHandle(), 0);
    }

    private List<String> tables(String schema, String table, List<String> types) throws TException {
        TGetTablesReq request = new TGetTablesReq(client.session());
        request.setSchemaName(schema);
        request.setTableName(table);
        request.setTableTypes(types);
        return rows(client.GetTables(request).getOperationHandle(), 1, 2, 3, 4);
    }

    /** The text columns at these places, with a bar between them. */
    private List<String> rows(TOperationHandle operation, int... places) throws TException {
        List<TColumn> columns = client.fetch(operation, 100).getColumns();
        return IntStream.range(0, columns.get(places[0]).getStringVal().getValuesSize())
                .mapToObj(row -> Arrays.stream(places)
                        .mapToObj(place ->
                                columns.get(place).getStringVal().getValues().get(row))
                        .collect(Collectors.joining("|")))
                .toList();
    }
}
