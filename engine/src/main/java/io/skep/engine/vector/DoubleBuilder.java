package io.skep.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a {@link DoubleVector}. */
public final class DoubleBuilder extends VectorBuilder {
    private double[] values = new double[0];

    public void add(double value) {
        int slot = claim(1);
        values[slot] = value;
    }

    @Override
    void writeBoxed(int slot, Object value) {
        values[slot] = (Double) value;
    }

    @Override
    void copyRange(int slot, FlatVector source, int from, int count) {
        System.arraycopy(((DoubleVector) source).values(), from, values, slot, count);
    }

    @Override
    void copyRows(int slot, FlatVector source, int[] rows, int count) {
        double[] from = ((DoubleVector) source).values();
        for (int i = 0; i < count; i++) {
            values[slot + i] = from[rows[i]];
        }
    }

    @Override
    void resize(int newCapacity) {
        values = Arrays.copyOf(values, newCapacity);
    }

    @Override
    FlatVector wrap(int rows, long @Nullable [] nullBits) {
        return new DoubleVector(rows, nullBits, values);
    }
}
