package io.skep.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hive.service.rpc.thrift.TColumn;
import org.apache.hive.service.rpc.thrift.TColumnValue;
import org.apache.hive.service.rpc.thrift.TRowSet;
import org.apache.thrift.TBase;
import org.apache.thrift.TFieldIdEnum;

/** Turns either form of a row set into text. */
final class RowSets {
    static final String NULL = "NULL";

    private static final short VALUES_FIELD = 1;
    private static final short NULLS_FIELD = 2;

    private RowSets() {}

    static List<List<String>> rowsOf(TRowSet rowSet) {
        if (!rowSet.isSetColumns()) {
            return rowSet.getRows().stream()
                    .map(row -> row.getColVals().stream().map(RowSets::textOf).toList())
                    .toList();
        }
        List<List<String>> columns =
                rowSet.getColumns().stream().map(RowSets::textsOf).toList();
        return IntStream.range(0, columns.getFirst().size())
                .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
                .toList();
    }

    private static String textOf(TColumnValue cell) {
        Object value = field((TBase<?, ?>) cell.getFieldValue(), VALUES_FIELD);
        return value == null ? NULL : value.toString();
    }

    private static List<String> textsOf(TColumn column) {
        TBase<?, ?> member = (TBase<?, ?>) column.getFieldValue();
        List<?> values = (List<?>) field(member, VALUES_FIELD);
        BitSet nulls = BitSet.valueOf((byte[]) field(member, NULLS_FIELD));
        // A bit past the last row would crash PyHive.
        assertThat(nulls.length()).isLessThanOrEqualTo(values.size());
        return IntStream.range(0, values.size())
                .mapToObj(row -> nulls.get(row) ? NULL : values.get(row).toString())
                .toList();
    }

    private static <F extends TFieldIdEnum> Object field(TBase<?, F> struct, short id) {
        F field = struct.fieldForId(id);
        return struct.isSet(field) ? struct.getFieldValue(field) : null;
    }
}
