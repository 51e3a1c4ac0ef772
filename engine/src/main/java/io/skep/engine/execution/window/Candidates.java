package io.skep.engine.execution.window;

import io.skep.engine.expression.Expression;
import java.util.BitSet;

/** The rows that a function may pick, numbered in order. It is fast while the rows that it is asked for move little. */
sealed interface Candidates {
    int NONE = -1;

    /** How many come before a row. */
    int before(int row);

    /** The row with this number, or {@link #NONE}. */
    int rowOf(long number);

    static Candidates of(Chunk chunk, Expression value, boolean ignoreNulls) {
        return ignoreNulls ? new NotNull(chunk, value) : new All(chunk.size());
    }

    /** Every row. */
    record All(int size) implements Candidates {
        @Override
        public int before(int row) {
            return row;
        }

        @Override
        public int rowOf(long number) {
            return number >= 0 && number < size ? (int) number : NONE;
        }
    }

    /** The rows that have a value. */
    final class NotNull implements Candidates {
        private final BitSet rows;
        private final int total;
        private int counted;
        private int countedBefore;
        private int picked = NONE;
        private int pickedNumber = -1;

        private NotNull(Chunk chunk, Expression value) {
            chunk.memory().grow(chunk.size() / Byte.SIZE);
            rows = new BitSet(chunk.size());
            Chunk.Cells values = chunk.valuesOf(value);
            for (int row = 0; row < chunk.size(); row++) {
                if (!values.vectorOf(row).isNull(Chunk.placeOf(row))) {
                    rows.set(row);
                }
            }
            total = rows.cardinality();
        }

        @Override
        public int before(int row) {
            while (counted < row) {
                countedBefore += rows.get(counted++) ? 1 : 0;
            }
            while (counted > row) {
                countedBefore -= rows.get(--counted) ? 1 : 0;
            }
            return countedBefore;
        }

        @Override
        public int rowOf(long number) {
            if (number < 0 || number >= total) {
                return NONE;
            }
            for (; pickedNumber < number; pickedNumber++) {
                picked = rows.nextSetBit(picked + 1);
            }
            for (; pickedNumber > number; pickedNumber--) {
                picked = rows.previousSetBit(picked - 1);
            }
            return picked;
        }
    }
}
