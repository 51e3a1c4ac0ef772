package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/** 64-bit integers. */
public final class LongVector extends FlatVector {
    private final long[] values;

    public LongVector(int size, long @Nullable [] nulls, long[] values) {
        super(size, nulls);
        this.values = values;
    }

    public long[] values() {
        return values;
    }

    @Override
    int slotBytes() {
        return Long.BYTES;
    }

    @Override
    Object box(int row) {
        return values[row];
    }
}
