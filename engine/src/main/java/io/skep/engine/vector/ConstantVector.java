package io.skep.engine.vector;

import io.skep.engine.type.DataType;
import org.jspecify.annotations.Nullable;

/** One value, {@code size} times. {@code value} is a vector of one row. */
public record ConstantVector(int size, FlatVector value) implements Vector {
    public static ConstantVector of(DataType type, @Nullable Object value, int size) {
        VectorBuilder builder = VectorBuilder.of(type);
        builder.append(value);
        return new ConstantVector(size, builder.build());
    }

    public ConstantVector withSize(int newSize) {
        return new ConstantVector(newSize, value);
    }

    @Override
    public boolean isNull(int row) {
        return value.isNull(0);
    }

    @Override
    public @Nullable Object get(int row) {
        return value.get(0);
    }

    @Override
    public long flatBytes() {
        return size * value.flatBytes();
    }
}
