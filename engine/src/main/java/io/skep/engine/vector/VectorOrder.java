package io.skep.engine.vector;

import io.skep.engine.type.Bytes;
import io.skep.engine.type.Int128;
import io.skep.engine.type.Values;

/** Compares values where they lie, in the order of {@link Values#compare}. */
public final class VectorOrder {
    private VectorOrder() {}

    /** Both vectors have one type, and neither value is NULL. */
    public static int compare(FlatVector left, int leftRow, FlatVector right, int rightRow) {
        // A chain of tests on final classes is several times faster than a pattern switch.
        if (left instanceof LongVector longs) {
            return Long.compare(longs.values()[leftRow], ((LongVector) right).values()[rightRow]);
        }
        if (left instanceof IntVector ints) {
            return Integer.compare(ints.values()[leftRow], ((IntVector) right).values()[rightRow]);
        }
        if (left instanceof BytesVector first) {
            BytesVector second = (BytesVector) right;
            return Bytes.compare(
                    first.data(),
                    first.starts()[leftRow],
                    first.lengths()[leftRow],
                    second.data(),
                    second.starts()[rightRow],
                    second.lengths()[rightRow]);
        }
        if (left instanceof DoubleVector doubles) {
            return Values.compareDoubles(doubles.values()[leftRow], ((DoubleVector) right).values()[rightRow]);
        }
        if (left instanceof Int128Vector first) {
            Int128Vector second = (Int128Vector) right;
            return Int128.compare(
                    first.high()[leftRow], first.low()[leftRow], second.high()[rightRow], second.low()[rightRow]);
        }
        return Values.compare(left.get(leftRow), right.get(rightRow));
    }
}
