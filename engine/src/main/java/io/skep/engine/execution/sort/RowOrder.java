package io.skep.engine.execution.sort;

import io.skep.engine.plan.SortKey;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Int128Vector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.VectorOrder;
import java.util.List;

/**
 * The order of an ORDER BY. Most comparisons are settled by a prefix: one long for each row, which orders as the first
 * key does, but may tie where that does not.
 */
public final class RowOrder {
    private final boolean[] ascending;
    private final boolean[] nullsFirst;

    public RowOrder(List<SortKey> keys) {
        ascending = new boolean[keys.size()];
        nullsFirst = new boolean[keys.size()];
        for (int i = 0; i < keys.size(); i++) {
            ascending[i] = keys.get(i).ascending();
            nullsFirst[i] = keys.get(i).nullsFirst();
        }
    }

    /** Each array has a vector for each key. */
    public int compare(FlatVector[] left, int leftRow, FlatVector[] right, int rightRow) {
        return compareFirstKeys(ascending.length, left, leftRow, right, rightRow);
    }

    int compareFirstKeys(int count, FlatVector[] left, int leftRow, FlatVector[] right, int rightRow) {
        for (int key = 0; key < count; key++) {
            boolean leftIsNull = left[key].isNull(leftRow);
            if (leftIsNull != right[key].isNull(rightRow)) {
                return leftIsNull == nullsFirst[key] ? -1 : 1;
            }
            int order = leftIsNull ? 0 : VectorOrder.compare(left[key], leftRow, right[key], rightRow);
            if (order != 0) {
                return order > 0 == ascending[key] ? 1 : -1;
            }
        }
        return 0;
    }

    long[] prefixes(FlatVector[] keys, int count) {
        long[] prefixes = new long[count];
        if (keys.length == 0) {
            return prefixes;
        }
        FlatVector first = keys[0];
        long nullPrefix = nullsFirst[0] ? Long.MIN_VALUE : Long.MAX_VALUE;
        long flip = ascending[0] ? 0 : -1;
        for (int row = 0; row < count; row++) {
            prefixes[row] = first.isNull(row) ? nullPrefix : prefix(first, row) ^ flip;
        }
        return prefixes;
    }

    private static long prefix(FlatVector key, int row) {
        if (key instanceof LongVector longs) {
            return longs.values()[row];
        }
        if (key instanceof IntVector ints) {
            return ints.values()[row];
        }
        if (key instanceof BytesVector strings) {
            return prefix(strings.data(), strings.starts()[row], strings.lengths()[row]);
        }
        if (key instanceof DoubleVector doubles) {
            long bits = Double.doubleToLongBits(doubles.values()[row] + 0.0);
            return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
        }
        if (key instanceof Int128Vector numbers) {
            long high = numbers.high()[row];
            long low = numbers.low()[row];
            long saturated = high < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
            return high == low >> 63 ? low : saturated;
        }
        return key instanceof BooleanVector flags && flags.values()[row] ? 1 : 0;
    }

    private static long prefix(byte[] data, int start, int length) {
        long word = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            word = (word << Byte.SIZE) | (i < length ? data[start + i] & 0xFF : 0);
        }
        return word ^ Long.MIN_VALUE;
    }
}
