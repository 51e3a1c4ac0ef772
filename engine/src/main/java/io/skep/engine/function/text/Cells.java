package io.skep.engine.function.text;

import io.skep.engine.type.Bytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Windows on a buffer: the fields of one record, or one field of many records. */
public final class Cells {
    private static final int NULL = -1;

    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int size;

    public void add(int start, int end) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, size * 2);
            ends = Arrays.copyOf(ends, size * 2);
        }
        starts[size] = start;
        ends[size++] = end;
    }

    public void addNull() {
        add(NULL, NULL);
    }

    /** Adds a cell of another list, or NULL if that list is too short. */
    public void addFrom(Cells other, int index) {
        if (index < other.size) {
            add(other.starts[index], other.ends[index]);
        } else {
            addNull();
        }
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    public boolean isNull(int index) {
        return starts[index] == NULL;
    }

    public int start(int index) {
        return starts[index];
    }

    public int end(int index) {
        return ends[index];
    }

    /** Null also for a cell past the last. */
    public @Nullable Bytes get(byte[] data, int index) {
        return index >= size || isNull(index) ? null : new Bytes(data, starts[index], ends[index] - starts[index]);
    }
}
