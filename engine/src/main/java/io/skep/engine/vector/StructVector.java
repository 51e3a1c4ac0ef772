package io.skep.engine.vector;

import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Structs, as a vector per field. Each field has a slot for every row, NULL rows included. */
public final class StructVector extends FlatVector {
    private final List<FlatVector> fields;

    public StructVector(int size, long @Nullable [] nulls, List<FlatVector> fields) {
        super(size, nulls);
        this.fields = fields;
    }

    public List<FlatVector> fields() {
        return fields;
    }

    @Override
    public long flatBytes() {
        return fields.stream().mapToLong(FlatVector::flatBytes).sum();
    }

    @Override
    long flatBytes(int[] rows, int count) {
        return fields.stream().mapToLong(field -> field.flatBytes(rows, count)).sum();
    }

    @Override
    int slotBytes() {
        return 0;
    }

    @Override
    Object box(int row) {
        List<@Nullable Object> values = new ArrayList<>(fields.size());
        for (FlatVector field : fields) {
            values.add(field.get(row));
        }
        return new StructValue(values);
    }
}
