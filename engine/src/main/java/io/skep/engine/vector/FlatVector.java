package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/** A vector with a slot for each row. There is one subclass for each layout. */
public abstract sealed class FlatVector implements Vector
        permits BooleanVector,
                IntVector,
                LongVector,
                DoubleVector,
                Int128Vector,
                BytesVector,
                ArrayVector,
                StructVector {
    private final int size;
    private final long @Nullable [] nulls;

    FlatVector(int size, long @Nullable [] nulls) {
        this.size = size;
        this.nulls = nulls;
    }

    @Override
    public final int size() {
        return size;
    }

    /** The bitmap that {@link Nulls} describes. */
    public final long @Nullable [] nulls() {
        return nulls;
    }

    @Override
    public final boolean isNull(int row) {
        return Nulls.isSet(nulls, row);
    }

    @Override
    public final @Nullable Object get(int row) {
        return isNull(row) ? null : box(row);
    }

    @Override
    public long flatBytes() {
        return (long) size * slotBytes();
    }

    /** The bytes that a flat copy of the first {@code count} of {@code rows} would take. */
    long flatBytes(int[] rows, int count) {
        return (long) count * slotBytes();
    }

    /** The bytes that every row takes, whatever its value. */
    abstract int slotBytes();

    abstract Object box(int row);
}
