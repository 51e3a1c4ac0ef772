package io.skep.engine.execution.hash;

import io.skep.engine.type.DataType;
import io.skep.engine.type.Layout;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Vector;
import java.util.Arrays;

/** Reads a column of INT or LONG layout as longs. One thread uses it at a time. */
public final class IntegerReader {
    private long[] widened = new long[0];
    private long[] present = widened;

    public static boolean reads(DataType type) {
        return type.layout() == Layout.INT || type.layout() == Layout.LONG;
    }

    /** The value of each row, and anything for a NULL. The array is good until the next call, and only to read. */
    public long[] read(Vector vector) {
        if (vector instanceof LongVector longs) {
            return longs.values();
        }
        int count = vector.size();
        if (widened.length < count) {
            widened = new long[Capacity.grown(widened.length, count)];
        }
        if (vector instanceof IntVector ints) {
            widen(ints.values(), count);
        } else if (vector instanceof DictionaryVector picked) {
            gather(picked.dictionary(), picked.indices(), count);
        } else {
            Arrays.fill(widened, 0, count, vector.get(0) instanceof Number constant ? constant.longValue() : 0);
        }
        return widened;
    }

    /** Reads the values that are not NULL, for {@link #values()} to give, and returns their count. */
    public int readWithoutNulls(Vector vector) {
        long[] all = read(vector);
        present = all;
        if (!vector.mayHaveNulls()) {
            return vector.size();
        }
        if (widened.length < vector.size()) {
            widened = new long[Capacity.grown(widened.length, vector.size())];
        }
        present = widened;
        int count = 0;
        for (int row = 0; row < vector.size(); row++) {
            widened[count] = all[row];
            count += vector.isNull(row) ? 0 : 1;
        }
        return count;
    }

    /** Good until the next read, and only to read. */
    public long[] values() {
        return present;
    }

    private void widen(int[] values, int count) {
        for (int row = 0; row < count; row++) {
            widened[row] = values[row];
        }
    }

    private void gather(FlatVector dictionary, int[] indices, int count) {
        if (dictionary instanceof LongVector longs) {
            long[] values = longs.values();
            for (int row = 0; row < count; row++) {
                widened[row] = values[indices[row]];
            }
        } else {
            int[] values = ((IntVector) dictionary).values();
            for (int row = 0; row < count; row++) {
                widened[row] = values[indices[row]];
            }
        }
    }
}
