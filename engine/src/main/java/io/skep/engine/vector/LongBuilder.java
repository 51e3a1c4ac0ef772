package io.skep.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a {@link LongVector}. */
public final class LongBuilder extends VectorBuilder {
    private long[] values = new long[0];

    public void add(long value) {
        int slot = claim(1);
        values[slot] = value;
    }

    @Override
    void writeBoxed(int slot, Object value) {
        values[slot] = (Long) value;
    }

    @Override
    void copyRange(int slot, FlatVector source, int from, int count) {
        System.arraycopy(((LongVector) source).values(), from, values, slot, count);
    }

    @Override
    void copyRows(int slot, FlatVector source, int[] rows, int count) {
        long[] from = ((LongVector) source).values();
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
        return new LongVector(rows, nullBits, values);
    }
}
