package io.skep.engine.vector;

import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some rows, as a vector for each column. There may be rows and no columns, as under {@code count(*)}. */
public record Batch(int size, List<Vector> columns) {
    /** The most rows that a batch has on its way between operators. */
    public static final int CAPACITY = 2048;

    /** Builds a batch from boxed values, one list for each row. */
    public static Batch ofRows(List<DataType> types, List<? extends List<? extends @Nullable Object>> rows) {
        List<Vector> columns = new ArrayList<>(types.size());
        for (int column = 0; column < types.size(); column++) {
            VectorBuilder builder = VectorBuilder.of(types.get(column));
            for (List<? extends @Nullable Object> row : rows) {
                builder.append(row.get(column));
            }
            columns.add(builder.build());
        }
        return new Batch(rows.size(), columns);
    }

    public Vector column(int index) {
        return columns.get(index);
    }

    /** The bytes that a flat copy would take. */
    public long flatBytes() {
        long bytes = 0;
        for (Vector column : columns) {
            bytes += column.flatBytes();
        }
        return bytes;
    }
}
