package io.skep.jdbc.rows;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some rows of a result. A batch without rows marks the end. */
public final class RowBatch {
    public static final RowBatch END = new RowBatch(List.of(), false);

    private final Values[] columns;
    private final boolean promisesMore;

    public RowBatch(List<Values> columns, boolean promisesMore) {
        this.columns = columns.toArray(new Values[0]);
        this.promisesMore = promisesMore;
    }

    /** Rows that the driver makes itself. */
    public static RowBatch of(List<Column> columns, List<List<@Nullable Object>> rows) {
        List<Values> values = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            List<@Nullable Object> objects = new ArrayList<>();
            for (List<@Nullable Object> row : rows) {
                objects.add(row.get(column));
            }
            values.add(Values.of(columns.get(column).type(), objects));
        }
        return new RowBatch(values, false);
    }

    public int size() {
        return columns.length == 0 ? 0 : columns[0].size();
    }

    public int width() {
        return columns.length;
    }

    public Values column(int index) {
        return columns[index];
    }

    /** Only a hint: Hive never says so, even when more is to come. */
    public boolean promisesMore() {
        return promisesMore;
    }
}
