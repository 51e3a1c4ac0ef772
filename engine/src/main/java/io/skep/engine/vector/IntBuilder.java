package io.skep.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds an {@link IntVector}. */
public final class IntBuilder extends VectorBuilder {
    private int[] values = new int[0];

    public void add(int value) {
        int slot = claim(1);
        values[slot] = value;
    }

    @Override
    void writeBoxed(int slot, Object value) {
        values[slot] = (Integer) value;
    }

    @Override
    void copyRange(int slot, FlatVector source, int from, int count) {
        System.arraycopy(((IntVector) source).values(), from, values, slot, count);
    }

    @Override
    void copyRows(int slot, FlatVector source, int[] rows, int count) {
        int[] from = ((IntVector) source).values();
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
        return new IntVector(rows, nullBits, values);
    }
}
