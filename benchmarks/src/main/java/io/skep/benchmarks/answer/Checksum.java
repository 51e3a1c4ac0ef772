package io.skep.benchmarks.answer;

import java.sql.Date;
import java.time.LocalDate;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stands for a result that is too large to keep. It depends on every value and its column, but not on row order. */
public final class Checksum {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final long MILLIS_PER_DAY = TimeUnit.DAYS.toMillis(1);

    private final TimeZone zone = TimeZone.getDefault();
    private long rows;
    private long sum;
    private long rowHash;

    public void add(@Nullable Object value) {
        rowHash = Long.rotateLeft(rowHash ^ hashOf(value), 23) * MULTIPLIER;
    }

    public void endRow() {
        rows++;
        sum += rowHash;
        rowHash = 0;
    }

    /** The number of rows and their checksum. */
    public List<Row> answer() {
        return List.of(new Row(List.of(Value.of(rows), Value.of(sum))));
    }

    /** Drivers differ in their class for a date. */
    @SuppressWarnings("JavaUtilDate")
    private long hashOf(@Nullable Object value) {
        if (value instanceof Date date) {
            return Math.floorDiv(date.getTime() + zone.getOffset(date.getTime()), MILLIS_PER_DAY);
        }
        if (value instanceof LocalDate date) {
            return date.toEpochDay();
        }
        return value == null ? MULTIPLIER : value.hashCode();
    }
}
