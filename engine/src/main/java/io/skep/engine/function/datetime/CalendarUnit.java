package io.skep.engine.function.datetime;

import io.skep.engine.error.SkepException;
import io.skep.engine.function.Errors;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A unit that a time is cut to, moved by or measured in. Largest first. */
enum CalendarUnit {
    YEAR(12, 0),
    QUARTER(3, 0),
    MONTH(1, 0),
    WEEK(0, 7 * Micros.DAY),
    DAY(0, Micros.DAY),
    HOUR(0, Micros.HOUR),
    MINUTE(0, Micros.MINUTE),
    SECOND(0, Micros.SECOND),
    MILLISECOND(0, Micros.MILLISECOND),
    MICROSECOND(0, 1);

    private final int months;
    private final long micros;

    CalendarUnit(int months, long micros) {
        this.months = months;
        this.micros = micros;
    }

    static Optional<CalendarUnit> named(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return switch (upper) {
            case "YYYY", "YY" -> Optional.of(YEAR);
            case "MM", "MON" -> Optional.of(MONTH);
            case "DD" -> Optional.of(DAY);
            default ->
                Arrays.stream(values())
                        .filter(unit -> unit.name().equals(upper))
                        .findAny();
        };
    }

    long micros() {
        return micros;
    }

    boolean spansDays() {
        return compareTo(DAY) < 0;
    }

    /** A week starts on Monday. */
    int truncate(int date) {
        if (months == 0) {
            return this == WEEK ? date - Gregorian.weekday(date) : date;
        }
        int month = Gregorian.month(date);
        return Gregorian.narrow(Gregorian.days(Gregorian.year(date), month - (month - 1) % months, 1));
    }

    long truncate(long instant, Zone zone) {
        long local = zone.toLocal(instant);
        return spansDays()
                ? zone.startOfDay(truncate(Micros.date(local)))
                : zone.toInstantNear(Micros.add(local, -Math.floorMod(local, micros)), instant);
    }

    /** Days and longer units move on the calendar, and shorter ones by elapsed time. */
    long add(long instant, long count, Zone zone) {
        boolean onCalendar = micros >= Micros.DAY;
        try {
            return zone.plus(
                    instant,
                    Micros.multiply(count, months),
                    onCalendar ? Micros.multiply(count, micros / Micros.DAY) : 0,
                    onCalendar ? 0 : Micros.multiply(count, micros));
        } catch (SkepException overflow) {
            throw Errors.datetimeOverflow();
        }
    }

    /** How many whole units lie between two wall-clock times. */
    long between(long start, long end) {
        if (months == 0) {
            return IntervalOperators.subtract(end, start) / micros;
        }
        return ChronoUnit.MONTHS.between(wallClock(start), wallClock(end)) / months;
    }

    private static LocalDateTime wallClock(long local) {
        return LocalDateTime.ofInstant(Micros.toInstant(local), ZoneOffset.UTC);
    }
}
