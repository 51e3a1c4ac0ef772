package io.skep.engine.vector;

import io.skep.engine.type.Int128;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds an {@link Int128Vector}. */
public final class Int128Builder extends VectorBuilder {
    private long[] high = new long[0];
    private long[] low = new long[0];

    public void add(long highWord, long lowWord) {
        int slot = claim(1);
        high[slot] = highWord;
        low[slot] = lowWord;
    }

    @Override
    void writeBoxed(int slot, Object value) {
        high[slot] = ((Int128) value).high();
        low[slot] = ((Int128) value).low();
    }

    @Override
    void copyRange(int slot, FlatVector source, int from, int count) {
        System.arraycopy(((Int128Vector) source).high(), from, high, slot, count);
        System.arraycopy(((Int128Vector) source).low(), from, low, slot, count);
    }

    @Override
    void copyRows(int slot, FlatVector source, int[] rows, int count) {
        Int128Vector numbers = (Int128Vector) source;
        for (int i = 0; i < count; i++) {
            high[slot + i] = numbers.high()[rows[i]];
            low[slot + i] = numbers.low()[rows[i]];
        }
    }

    @Override
    void resize(int newCapacity) {
        high = Arrays.copyOf(high, newCapacity);
        low = Arrays.copyOf(low, newCapacity);
    }

    @Override
    FlatVector wrap(int rows, long @Nullable [] nullBits) {
        return new Int128Vector(rows, nullBits, high, low);
    }
}
