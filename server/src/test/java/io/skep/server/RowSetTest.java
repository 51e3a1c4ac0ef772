package io.skep.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TColumn;
import org.apache.hive.service.rpc.thrift.TColumnDesc;
import org.apache.hive.service.rpc.thrift.TColumnValue;
import org.apache.hive.service.rpc.thrift.TFetchOrientation;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TGetResultSetMetadataReq;
import org.apache.hive.service.rpc.thrift.TI64Column;
import org.apache.hive.service.rpc.thrift.TOperationHandle;
import org.apache.hive.service.rpc.thrift.TPrimitiveTypeEntry;
import org.apache.hive.service.rpc.thrift.TProtocolVersion;
import org.apache.hive.service.rpc.thrift.TRowSet;
import org.apache.hive.service.rpc.thrift.TTypeId;
import org.apache.thrift.TException;
import org.junit.jupiter.api.Test;

class RowSetTest extends ServerTestBase {
    private static final String ONE_OF_EACH = "SELECT true, 1Y, 2S, 3, 4L, 0.1F, 'five', X'36', 7.50, NULL";

    @Test
    void eachTypeTravelsInItsOwnKindOfColumn() throws TException {
        TOperationHandle operation = client.execute(ONE_OF_EACH);

        List<TColumn> columns = client.fetch(operation, 10).getColumns();

        assertThat(columns.get(0).getBoolVal().getValues()).containsExactly(true);
        assertThat(columns.get(1).getByteVal().getValues()).containsExactly((byte) 1);
        assertThat(columns.get(2).getI16Val().getValues()).containsExactly((short) 2);
        assertThat(columns.get(3).getI32Val().getValues()).containsExactly(3);
        assertThat(columns.get(4).getI64Val().getValues()).containsExactly(4L);
        assertThat(columns.get(5).getDoubleVal().getValues()).containsExactly(0.1);
        assertThat(columns.get(6).getStringVal().getValues()).containsExactly("five");
        assertThat(columns.get(7).getBinaryVal().getValues().getFirst().get()).isEqualTo((byte) 0x36);
        assertThat(columns.get(8).getStringVal().getValues()).containsExactly("7.50");
        assertThat(columns.get(9).getStringVal().getNulls()).containsExactly(1);
    }

    @Test
    void theEmptyBatchAtTheEndHasEveryColumn() throws TException {
        TOperationHandle operation = client.execute(ONE_OF_EACH);
        client.fetch(operation, 1);

        TFetchResultsResp end = client.tryFetch(operation, TFetchOrientation.FETCH_NEXT, 1);

        assertThat(end.isHasMoreRows()).isFalse();
        assertThat(end.getResults().getRows()).isEmpty();
        assertThat(end.getResults().getColumns()).hasSize(10);
        assertThat(end.getResults().getColumns().get(4).getI64Val().getValues()).isEmpty();
        assertThat(end.getResults().getColumns().get(4).getI64Val().getNulls()).isEmpty();
    }

    @Test
    void clientsBeforeVersionSixGetRows() throws TException {
        client.open(TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V5, Map.of());

        TRowSet rowSet = client.fetch(client.execute(ONE_OF_EACH), 10);

        assertThat(rowSet.isSetColumns()).isFalse();
        List<TColumnValue> row = rowSet.getRows().getFirst().getColVals();
        assertThat(row.get(0).getBoolVal().isValue()).isTrue();
        assertThat(row.get(1).getByteVal().getValue()).isEqualTo((byte) 1);
        assertThat(row.get(2).getI16Val().getValue()).isEqualTo((short) 2);
        assertThat(row.get(3).getI32Val().getValue()).isEqualTo(3);
        assertThat(row.get(4).getI64Val().getValue()).isEqualTo(4);
        assertThat(row.get(5).getDoubleVal().getValue()).isEqualTo(0.1);
        assertThat(row.get(7).getStringVal().getValue()).isEqualTo("6");
        assertThat(row.get(9).getStringVal().isSetValue()).isFalse();
    }

    @Test
    void nullBitsLineUpAcrossBatches() throws TException {
        TOperationHandle operation = client.execute("SELECT CASE WHEN id % 3 <> 0 THEN id END FROM range(10000)");

        for (long id = 0; id < 10_000; ) {
            TI64Column column =
                    client.fetch(operation, 1237).getColumns().getFirst().getI64Val();
            BitSet nulls = BitSet.valueOf(column.getNulls());
            assertThat(nulls.length()).isLessThanOrEqualTo(column.getValuesSize());
            for (int row = 0; row < column.getValuesSize(); row++, id++) {
                assertThat(nulls.get(row)).isEqualTo(id % 3 == 0);
                assertThat(column.getValues().get(row)).isEqualTo(id % 3 == 0 ? 0 : id);
            }
        }
    }

    @Test
    void describesDecimalsAndCountsColumnsFromOne() throws TException {
        TColumnDesc column = describe("SELECT CAST(1 AS DECIMAL(20, 4)) AS price");

        assertThat(column.getColumnName()).isEqualTo("price");
        assertThat(column.getPosition()).isEqualTo(1);
        assertThat(typeOf(column)
                        .getTypeQualifiers()
                        .getQualifiers()
                        .get("precision")
                        .getI32Value())
                .isEqualTo(20);
        assertThat(typeOf(column)
                        .getTypeQualifiers()
                        .getQualifiers()
                        .get("scale")
                        .getI32Value())
                .isEqualTo(4);
    }

    @Test
    void intervalsAreStringsBeforeVersionEight() throws TException {
        String sql = "SELECT INTERVAL '1-2' YEAR TO MONTH";
        assertThat(typeOf(describe(sql)).getType()).isEqualTo(TTypeId.INTERVAL_YEAR_MONTH_TYPE);

        client.open(TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V6, Map.of());

        assertThat(typeOf(describe(sql)).getType()).isEqualTo(TTypeId.STRING_TYPE);
        assertThat(client.text(sql)).isEqualTo("1-2");
    }

    @Test
    void calendarIntervalsAreSparksText() throws TException {
        assertThat(client.text("SELECT CAST('14 months 3 days 1.5 seconds' AS INTERVAL)"))
                .isEqualTo("1 years 2 months 3 days 1.5 seconds");
    }

    private TColumnDesc describe(String sql) throws TException {
        TGetResultSetMetadataReq request = new TGetResultSetMetadataReq(client.execute(sql));
        return client.GetResultSetMetadata(request).getSchema().getColumns().getFirst();
    }

    private static TPrimitiveTypeEntry typeOf(TColumnDesc column) {
        return column.getTypeDesc().getTypes().getFirst().getPrimitiveEntry();
    }
}
