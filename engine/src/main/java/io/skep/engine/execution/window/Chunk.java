package io.skep.engine.execution.window;

import io.skep.engine.expression.Expression;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.VectorOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Some whole partitions in order, with where each partition, and each group of rows that tie, starts and ends. */
final class Chunk {
    private final Batch rows;
    private final List<Expression> values;
    private final Reservation memory;
    private final Segments partitions;
    private final Segments peers;

    /** {@code values} says what the columns of {@code rows} hold. Those are flat. */
    Chunk(Batch rows, List<Expression> values, List<Expression> partition, List<Expression> order, Reservation memory) {
        this.rows = rows;
        this.values = values;
        this.memory = memory;
        memory.grow(4L * Integer.BYTES * rows.size());
        BitSet starts = new BitSet();
        starts.set(0, Math.min(1, rows.size()));
        partition.forEach(key -> markChanges(valuesOf(key), starts));
        partitions = new Segments(starts, rows.size());
        order.forEach(key -> markChanges(valuesOf(key), starts));
        peers = new Segments(starts, rows.size());
    }

    private static void markChanges(FlatVector key, BitSet starts) {
        for (int row = 1; row < key.size(); row++) {
            if (key.isNull(row) != key.isNull(row - 1)
                    || (!key.isNull(row) && VectorOrder.compare(key, row, key, row - 1) != 0)) {
                starts.set(row);
            }
        }
    }

    Batch rows() {
        return rows;
    }

    int size() {
        return rows.size();
    }

    FlatVector valuesOf(Expression expression) {
        return (FlatVector) rows.column(values.indexOf(expression));
    }

    /** For whatever lives as long as this chunk. */
    Reservation memory() {
        return memory;
    }

    Segments partitions() {
        return partitions;
    }

    Segments peers() {
        return peers;
    }

    /** The rows, cut into stretches. */
    static final class Segments {
        private final int[] numbers;
        private final int[] starts;

        private Segments(BitSet firstRows, int size) {
            starts = IntStream.concat(firstRows.stream(), IntStream.of(size)).toArray();
            numbers = new int[size];
            for (int number = 0; number < starts.length - 1; number++) {
                Arrays.fill(numbers, starts[number], starts[number + 1], number);
            }
        }

        int numberOf(int row) {
            return numbers[row];
        }

        int startOf(int row) {
            return starts[numbers[row]];
        }

        /** The row after the last of the stretch. */
        int endOf(int row) {
            return starts[numbers[row] + 1];
        }
    }
}
