package io.skep.engine.vector;

import io.skep.engine.type.ArrayValue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds an {@link ArrayVector}. */
public final class ArrayBuilder extends VectorBuilder {
    private final VectorBuilder elements;
    private int[] offsets = new int[1];

    ArrayBuilder(VectorBuilder elements) {
        this.elements = elements;
    }

    @Override
    public void reset() {
        super.reset();
        elements.reset();
    }

    @Override
    void writeEmpty(int slot) {
        offsets[slot + 1] = offsets[slot];
    }

    @Override
    void writeBoxed(int slot, Object value) {
        for (Object element : ((ArrayValue) value).elements()) {
            elements.append(element);
        }
        offsets[slot + 1] = elements.size();
    }

    @Override
    void copyRows(int slot, FlatVector source, int[] rows, int count) {
        ArrayVector arrays = (ArrayVector) source;
        int[] chosen = arrays.elementRows(rows, count);
        elements.appendRows(arrays.elements(), chosen, chosen.length);
        for (int i = 0; i < count; i++) {
            int length = arrays.offsets()[rows[i] + 1] - arrays.offsets()[rows[i]];
            offsets[slot + i + 1] = offsets[slot + i] + length;
        }
    }

    @Override
    void resize(int newCapacity) {
        offsets = Arrays.copyOf(offsets, newCapacity + 1);
    }

    @Override
    FlatVector wrap(int rows, long @Nullable [] nullBits) {
        return new ArrayVector(rows, nullBits, offsets, elements.build());
    }
}
