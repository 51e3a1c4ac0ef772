package io.skep.engine.vector;

import io.skep.engine.type.ArrayValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arrays or maps. Row {@code i} owns the elements from {@code offsets[i]} up to {@code offsets[i + 1]}. */
public final class ArrayVector extends FlatVector {
    private final int[] offsets;
    private final FlatVector elements;

    public ArrayVector(int size, long @Nullable [] nulls, int[] offsets, FlatVector elements) {
        super(size, nulls);
        this.offsets = offsets;
        this.elements = elements;
    }

    public int[] offsets() {
        return offsets;
    }

    public FlatVector elements() {
        return elements;
    }

    @Override
    public long flatBytes() {
        return super.flatBytes() + elements.flatBytes();
    }

    @Override
    long flatBytes(int[] rows, int count) {
        int[] chosen = elementRows(rows, count);
        return super.flatBytes(rows, count) + elements.flatBytes(chosen, chosen.length);
    }

    /** Where the elements of the first {@code count} of {@code rows} are, in order. */
    int[] elementRows(int[] rows, int count) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += offsets[rows[i] + 1] - offsets[rows[i]];
        }
        int[] chosen = new int[Capacity.grown(0, total)];
        int next = 0;
        for (int i = 0; i < count; i++) {
            for (int element = offsets[rows[i]]; element < offsets[rows[i] + 1]; element++) {
                chosen[next++] = element;
            }
        }
        return chosen;
    }

    @Override
    int slotBytes() {
        return Integer.BYTES;
    }

    @Override
    Object box(int row) {
        List<@Nullable Object> values = new ArrayList<>(offsets[row + 1] - offsets[row]);
        for (int element = offsets[row]; element < offsets[row + 1]; element++) {
            values.add(elements.get(element));
        }
        return new ArrayValue(values);
    }
}
