package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/** Floating-point numbers. */
public final class DoubleVector extends FlatVector {
    private final double[] values;

    public DoubleVector(int size, long @Nullable [] nulls, double[] values) {
        super(size, nulls);
        this.values = values;
    }

    public double[] values() {
        return values;
    }

    @Override
    int slotBytes() {
        return Double.BYTES;
    }

    @Override
    Object box(int row) {
        return values[row];
    }
}
