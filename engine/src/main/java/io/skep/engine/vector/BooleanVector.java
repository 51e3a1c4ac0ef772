package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/** Booleans. */
public final class BooleanVector extends FlatVector {
    private final boolean[] values;

    public BooleanVector(int size, long @Nullable [] nulls, boolean[] values) {
        super(size, nulls);
        this.values = values;
    }

    public boolean[] values() {
        return values;
    }

    @Override
    int slotBytes() {
        return 1;
    }

    @Override
    Object box(int row) {
        return values[row];
    }
}
