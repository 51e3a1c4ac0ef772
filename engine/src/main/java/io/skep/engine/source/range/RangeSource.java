package io.skep.engine.source.range;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.source.Notices;
import io.skep.engine.source.Source;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code count} numbers in a column named {@code id}, from {@code start} on and {@code step} apart. */
public record RangeSource(long start, long step, long count) implements Source {
    private static final StructType SCHEMA = new StructType(List.of(new Field("id", SimpleType.BIGINT, false)));
    private static final long FEWEST_ROWS_PER_SPLIT = 64L * Batch.CAPACITY;
    private static final long MOST_SPLITS = 4096;

    private record Stretch(long first, long count) implements Split {}

    /** From {@code start} up to, or with a negative step down to, but not including {@code end}. */
    public static RangeSource of(long start, long end, long step) {
        if (step == 0) {
            throw new SkepException(ErrorClass.FAILED_FUNCTION_CALL, "The step of `range` cannot be 0.");
        }
        if (Long.compare(end, start) != Long.signum(step)) {
            return new RangeSource(start, step, 0);
        }
        // The distance can need all 64 bits.
        long distance = step > 0 ? end - start : start - end;
        long count = Long.divideUnsigned(distance - 1, step > 0 ? step : -step) + 1;
        if (count < 0) {
            throw new SkepException(
                    ErrorClass.FAILED_FUNCTION_CALL, "`range` cannot give more rows than BIGINT counts.");
        }
        return new RangeSource(start, step, count);
    }

    @Override
    public StructType schema() {
        return SCHEMA;
    }

    @Override
    public String describe() {
        return "range of " + count + " from " + start + " by " + step;
    }

    @Override
    public long estimatedRows() {
        return count;
    }

    @Override
    public ColumnStatistics statistics(int column) {
        if (count == 0) {
            return ColumnStatistics.UNKNOWN;
        }
        long last = valueAt(count - 1);
        return new ColumnStatistics(Math.min(start, last), Math.max(start, last), count);
    }

    @Override
    public List<Split> splits(List<ColumnRange> ranges) {
        long rowsPerSplit = Math.max(FEWEST_ROWS_PER_SPLIT, Math.ceilDiv(count, MOST_SPLITS));
        List<Split> splits = new ArrayList<>();
        long done = 0;
        while (done < count) {
            long rows = Math.min(rowsPerSplit, count - done);
            long first = valueAt(done);
            long last = valueAt(done + rows - 1);
            if (ranges.stream().allMatch(range -> range.overlaps(Math.min(first, last), Math.max(first, last)))) {
                splits.add(new Stretch(first, rows));
            }
            done += rows;
        }
        return splits;
    }

    @Override
    public SplitReader newReader(List<Integer> columns, QueryMemory memory, Notices notices) {
        return new Counter(step);
    }

    /** The product may wrap around, but the sum wraps back. */
    private long valueAt(long row) {
        return start + row * step;
    }

    private static final class Counter implements SplitReader {
        private final long[] values = new long[Batch.CAPACITY];
        private final long step;
        private long firstOfBatch;
        private int batchSize;
        private long remaining;

        Counter(long step) {
            this.step = step;
        }

        @Override
        public void open(Split split) {
            Stretch stretch = (Stretch) split;
            firstOfBatch = stretch.first();
            remaining = stretch.count();
            batchSize = 0;
        }

        @Override
        public int advance() {
            firstOfBatch += batchSize * step;
            batchSize = (int) Math.min(remaining, Batch.CAPACITY);
            remaining -= batchSize;
            return batchSize;
        }

        @Override
        public Vector read(int column, int @Nullable [] rows, int count) {
            for (int i = 0; i < count; i++) {
                values[i] = firstOfBatch + (rows == null ? i : rows[i]) * step;
            }
            return new LongVector(count, null, values);
        }

        @Override
        public void close() {}
    }
}
