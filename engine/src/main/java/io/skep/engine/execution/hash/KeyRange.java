package io.skep.engine.execution.hash;

/** All the values from the least key to the greatest. */
public record KeyRange(long min, long max) implements KeyFilter {
    public static final KeyRange EMPTY = new KeyRange(Long.MAX_VALUE, Long.MIN_VALUE);

    /** The range of the first {@code count} values. */
    public static KeyRange of(long[] values, int count) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            min = Math.min(min, values[i]);
            max = Math.max(max, values[i]);
        }
        return new KeyRange(min, max);
    }

    public KeyRange union(KeyRange other) {
        return new KeyRange(Math.min(min, other.min), Math.max(max, other.max));
    }

    @Override
    public int select(long[] values, int count, int[] rows) {
        int passed = 0;
        for (int row = 0; row < count; row++) {
            rows[passed] = row;
            passed += values[row] >= min && values[row] <= max ? 1 : 0;
        }
        return passed;
    }
}
