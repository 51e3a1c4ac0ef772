package io.skep.engine.vector;

import io.skep.engine.type.StructValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a {@link StructVector}. */
public final class StructBuilder extends VectorBuilder {
    private final List<VectorBuilder> fields;

    StructBuilder(List<VectorBuilder> fields) {
        this.fields = fields;
    }

    @Override
    public void reset() {
        super.reset();
        fields.forEach(VectorBuilder::reset);
    }

    @Override
    void writeEmpty(int slot) {
        fields.forEach(VectorBuilder::appendNull);
    }

    @Override
    void writeBoxed(int slot, Object value) {
        for (int i = 0; i < fields.size(); i++) {
            fields.get(i).append(((StructValue) value).get(i));
        }
    }

    @Override
    void copyRows(int slot, FlatVector source, int[] rows, int count) {
        for (int i = 0; i < fields.size(); i++) {
            fields.get(i).appendRows(((StructVector) source).fields().get(i), rows, count);
        }
    }

    @Override
    void resize(int newCapacity) {
        fields.forEach(field -> field.ensureCapacity(newCapacity));
    }

    @Override
    FlatVector wrap(int rows, long @Nullable [] nullBits) {
        return new StructVector(
                rows, nullBits, fields.stream().map(VectorBuilder::build).toList());
    }
}
