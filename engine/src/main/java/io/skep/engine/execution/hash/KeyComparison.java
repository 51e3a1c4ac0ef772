package io.skep.engine.execution.hash;

import io.skep.engine.type.Bytes;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Nulls;
import io.skep.engine.vector.VectorOrder;

/** Checks a column of keys against the stored keys that their hashes led to. NULL equals NULL here. */
final class KeyComparison {
    private KeyComparison() {}

    /**
     * Sets {@code differs[row]} for each of the first {@code count} of {@code rows} whose key is not the one that is
     * stored at {@code ids[row]}. Returns whether there was any.
     */
    static boolean markDifferent(
            FlatVector keys, FlatVector stored, int[] rows, int count, int[] ids, boolean[] differs) {
        boolean hasNulls = keys.nulls() != null || stored.nulls() != null;
        if (allSame(keys, stored, rows, count, ids, hasNulls)) {
            return false;
        }

        boolean any = false;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            int id = ids[row];
            boolean eitherIsNull = hasNulls && (keys.isNull(row) || stored.isNull(id));
            boolean equal = eitherIsNull ? keys.isNull(row) == stored.isNull(id) : equal(keys, row, stored, id);
            if (!equal) {
                differs[row] = true;
                any = true;
            }
        }
        return any;
    }

    /** The usual case, in loops without branches. It may say no where all are equal. */
    private static boolean allSame(
            FlatVector keys, FlatVector stored, int[] rows, int count, int[] ids, boolean hasNulls) {
        long difference = 0;
        if (keys instanceof LongVector longs) {
            long[] sought = longs.values();
            long[] found = ((LongVector) stored).values();
            for (int i = 0; i < count; i++) {
                difference |= (sought[rows[i]] ^ found[ids[rows[i]]]) & (Nulls.bitOf(keys.nulls(), rows[i]) - 1);
            }
        } else if (keys instanceof IntVector ints) {
            int[] sought = ints.values();
            int[] found = ((IntVector) stored).values();
            for (int i = 0; i < count; i++) {
                difference |= (sought[rows[i]] ^ found[ids[rows[i]]]) & (Nulls.bitOf(keys.nulls(), rows[i]) - 1);
            }
        } else {
            return false;
        }
        for (int i = 0; hasNulls && i < count; i++) {
            difference |= Nulls.bitOf(keys.nulls(), rows[i]) ^ Nulls.bitOf(stored.nulls(), ids[rows[i]]);
        }
        return difference == 0;
    }

    private static boolean equal(FlatVector keys, int row, FlatVector stored, int id) {
        if (keys instanceof IntVector ints) {
            return ints.values()[row] == ((IntVector) stored).values()[id];
        }
        if (keys instanceof BytesVector left) {
            BytesVector right = (BytesVector) stored;
            return Bytes.equal(
                    left.data(),
                    left.starts()[row],
                    left.lengths()[row],
                    right.data(),
                    right.starts()[id],
                    right.lengths()[id]);
        }
        return VectorOrder.compare(keys, row, stored, id) == 0;
    }
}
