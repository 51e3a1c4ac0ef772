package io.skep.engine.execution.hash;

import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.FlatVector;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The integer keys of a join's build side, as a set that may say yes to others too. Immutable. */
public sealed interface KeyFilter permits KeyBitmap, KeyBloomFilter {
    /** Takes a column of INT or LONG layout, and leaves its NULLs out. */
    static KeyFilter of(FlatVector column, Reservation memory) {
        long[] keys = withoutNulls(column);
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (long key : keys) {
            min = Math.min(min, key);
            max = Math.max(max, key);
        }
        return KeyBitmap.suits(keys.length, min, max)
                ? new KeyBitmap(keys, min, max, memory)
                : new KeyBloomFilter(keys, min, max, memory);
    }

    private static long[] withoutNulls(FlatVector column) {
        long[] values = new IntegerReader().read(column);
        if (column.nulls() == null) {
            return values.length == column.size() ? values : Arrays.copyOf(values, column.size());
        }
        return IntStream.range(0, column.size())
                .filter(row -> !column.isNull(row))
                .mapToLong(row -> values[row])
                .toArray();
    }

    long min();

    long max();

    default boolean isEmpty() {
        return min() > max();
    }

    /** Writes the rows whose value may be in the set into {@code rows}, and returns their count. */
    int select(long[] values, int count, int[] rows);
}
