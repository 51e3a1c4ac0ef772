package io.skep.engine.execution.hash;

import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Selector;
import io.skep.engine.vector.Vector;
import java.util.List;

/** The search of a {@link KeyTable} whose one integer key has a {@link DirectIndex}. */
final class IntegerKeys {
    private final DirectIndex index;
    private final RowBuffer keys;
    private int numberOfNull = KeyTable.ABSENT;

    /** {@code keys} must be empty, or {@link #areDense dense}. */
    IntegerKeys(RowBuffer keys, Reservation memory) {
        this.keys = keys;
        index = new DirectIndex(memory);
        FlatVector stored = keys.column(0);
        for (int number = 0; number < keys.size(); number++) {
            if (stored.isNull(number)) {
                numberOfNull = number;
            } else if (!index.put(valueOf(stored, number), number, keys.size())) {
                throw new IllegalStateException("The keys are not dense");
            }
        }
    }

    static boolean areDense(FlatVector stored) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int number = 0; number < stored.size(); number++) {
            if (!stored.isNull(number)) {
                min = Math.min(min, valueOf(stored, number));
                max = Math.max(max, valueOf(stored, number));
            }
        }
        return DirectIndex.suits(new KeyRange(min, max), stored.size());
    }

    private static long valueOf(FlatVector stored, int row) {
        return stored instanceof LongVector longs ? longs.values()[row] : ((IntVector) stored).values()[row];
    }

    /** {@code values} are those of {@code column}. */
    void find(Vector column, long[] values, int[] numbers) {
        boolean hasNulls = column.mayHaveNulls();
        for (int row = 0, count = column.size(); row < count; row++) {
            numbers[row] = hasNulls && column.isNull(row) ? numberOfNull : index.get(values[row]);
        }
    }

    /**
     * Returns false if a key lies too far out. The keys before it are then added, and this index is of no more use.
     *
     * @param added scratch space for a batch of rows
     */
    boolean findOrAdd(Vector column, long[] values, int[] numbers, int[] added) {
        boolean hasNulls = column.mayHaveNulls();
        int count = column.size();
        int firstNew = keys.size();
        int newKeys = 0;
        int row = 0;
        for (; row < count; row++) {
            boolean isNull = hasNulls && column.isNull(row);
            int number = isNull ? numberOfNull : index.get(values[row]);
            if (number == KeyTable.ABSENT) {
                number = firstNew + newKeys;
                if (isNull) {
                    numberOfNull = number;
                } else if (!index.put(values[row], number, number)) {
                    break;
                }
                added[newKeys++] = row;
            }
            numbers[row] = number;
        }
        if (newKeys > 0) {
            keys.append(new Batch(newKeys, List.of(new Selector().select(column, added, newKeys))));
        }
        return row == count;
    }

    void release() {
        index.release();
    }
}
