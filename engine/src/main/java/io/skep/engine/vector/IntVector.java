package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/** 32-bit integers. */
public final class IntVector extends FlatVector {
    private final int[] values;

    public IntVector(int size, long @Nullable [] nulls, int[] values) {
        super(size, nulls);
        this.values = values;
    }

    public int[] values() {
        return values;
    }

    @Override
    int slotBytes() {
        return Integer.BYTES;
    }

    @Override
    Object box(int row) {
        return values[row];
    }
}
