package io.skep.engine.vector;

import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some rows, as a vector for each column. There may be rows and no columns, as under {@code count(*)}. */
public record Batch(int size, List<Vector> columns) {
    /** The most rows that a batch has on its way between operators. */
    public static final int CAPACITY = 2048;

    /** No rows. It stands in for a batch of any columns, so nobody may ask it for one. */
    public static final Batch EMPTY = new Batch(0, List.of());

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

    /** A flat copy that shares no array with this batch, and so can be kept. */
    public Batch copy(List<DataType> types) {
        List<Vector> copies = new ArrayList<>(columns.size());
        for (int i = 0; i < columns.size(); i++) {
            VectorBuilder builder = VectorBuilder.of(types.get(i));
            builder.appendAll(columns.get(i));
            copies.add(builder.build());
        }
        return new Batch(size, copies);
    }

    /** These columns, and then those of another batch of the same size. */
    public Batch beside(Batch right) {
        List<Vector> both = new ArrayList<>(columns.size() + right.columns.size());
        both.addAll(columns);
        both.addAll(right.columns);
        return new Batch(size, both);
    }

    /** A view of the columns at some places. */
    public Batch columnsAt(List<Integer> places) {
        return new Batch(size, places.stream().map(columns::get).toList());
    }

    /** A view of the first {@code count} columns. */
    public Batch firstColumns(int count) {
        return new Batch(size, columns.subList(0, count));
    }

    /** A view of {@code count} rows, starting at {@code from}. */
    public Batch slice(int from, int count) {
        if (count == size) {
            return this;
        }
        int[] rows = new int[count];
        for (int i = 0; i < count; i++) {
            rows[i] = from + i;
        }
        return new Selector().select(this, rows, count);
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
