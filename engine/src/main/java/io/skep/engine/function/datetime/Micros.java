package io.skep.engine.function.datetime;

import io.skep.engine.function.Errors;
import io.skep.engine.type.DayTimeIntervalType;
import java.time.Instant;

/** Lengths of time in microseconds, and arithmetic on timestamps that fails rather than wraps. */
public final class Micros {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;

    private Micros() {}

    public static long per(DayTimeIntervalType.Unit unit) {
        return switch (unit) {
            case DAY -> DAY;
            case HOUR -> HOUR;
            case MINUTE -> MINUTE;
            case SECOND -> SECOND;
        };
    }

    /** The day of a wall-clock time. */
    public static int date(long local) {
        return (int) Math.floorDiv(local, DAY);
    }

    public static long timeOfDay(long local) {
        return Math.floorMod(local, DAY);
    }

    /** The wall-clock time at {@code timeOfDay} on a day. */
    public static long at(long date, long timeOfDay) {
        // The first day that can be held starts before the first time that can.
        return date < 0 ? add(multiply(date + 1, DAY), timeOfDay - DAY) : add(multiply(date, DAY), timeOfDay);
    }

    public static long of(Instant instant) {
        long seconds = instant.getEpochSecond();
        long fraction = instant.getNano() / 1000;
        return seconds < 0
                ? add(multiply(seconds + 1, SECOND), fraction - SECOND)
                : add(multiply(seconds, SECOND), fraction);
    }

    public static Instant toInstant(long micros) {
        return Instant.ofEpochSecond(Math.floorDiv(micros, SECOND), Math.floorMod(micros, SECOND) * 1000);
    }

    public static long add(long left, long right) {
        long sum = left + right;
        if (((left ^ sum) & (right ^ sum)) < 0) {
            throw Errors.datetimeOverflow();
        }
        return sum;
    }

    public static long multiply(long count, long unit) {
        long product = count * unit;
        if (Math.multiplyHigh(count, unit) != product >> 63) {
            throw Errors.datetimeOverflow();
        }
        return product;
    }
}
