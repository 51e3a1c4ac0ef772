package io.skep.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a {@link BooleanVector}. */
public final class BooleanBuilder extends VectorBuilder {
    private boolean[] values = new boolean[0];

    public void add(boolean value) {
        int slot = claim(1);
        values[slot] = value;
    }

    @Override
    void writeBoxed(int slot, Object value) {
        values[slot] = (Boolean) value;
    }

    @Override
    void copyRange(int slot, FlatVector source, int from, int count) {
        System.arraycopy(((BooleanVector) source).values(), from, values, slot, count);
    }

    @Override
    void copyRows(int slot, FlatVector source, int[] rows, int count) {
        boolean[] from = ((BooleanVector) source).values();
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
        return new BooleanVector(rows, nullBits, values);
    }
}
