package io.skep.server.metadata;

import io.skep.engine.session.RunningStatement;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A result that is filled before it is read. */
final class FixedRows implements RunningStatement {
    private final StructType schema;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    FixedRows(StructType schema) {
        this.schema = schema;
    }

    /** Adds a row of strings, integers and booleans by column name. The other columns are NULL. */
    void add(Map<String, Object> values) {
        List<@Nullable Object> row = new ArrayList<>();
        schema.fields().forEach(field -> {
            Object value = values.get(field.name());
            row.add(value instanceof String text ? Bytes.utf8(text) : value);
        });
        rows.add(row);
    }

    @Override
    public StructType schema() {
        return schema;
    }

    @Override
    public @Nullable Batch next() {
        if (rows.isEmpty()) {
            return null;
        }
        Batch all = Batch.ofRows(schema.types(), rows);
        rows.clear();
        return all;
    }

    @Override
    public void cancel() {
        // There is no work to stop.
    }

    @Override
    public void close() {
        rows.clear();
    }
}
