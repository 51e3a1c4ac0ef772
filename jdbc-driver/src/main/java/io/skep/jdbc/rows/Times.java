package io.skep.jdbc.rows;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates, times and intervals as the protocol writes them. The parsers throw {@link DateTimeException}. */
public final class Times {
    private static final Pattern YEAR_MONTH = Pattern.compile("(-?)(\\d{1,9})-(\\d{1,2})");
    private static final Pattern DAY_TIME = Pattern.compile("(-?)(\\d{1,12}) (\\d+):(\\d+):(\\d+(?:\\.\\d{1,9})?)");
    private static final int MONTHS_PER_YEAR = 12;

    private Times() {}

    /** Turns JDBC's old classes into local dates and times, and every instant into an OffsetDateTime. */
    @SuppressWarnings("JavaUtilDate")
    public static Object modern(Object value) {
        if (value instanceof Timestamp) {
            return ((Timestamp) value).toLocalDateTime();
        } else if (value instanceof Date) {
            return ((Date) value).toLocalDate();
        } else if (value instanceof Time) {
            return new Timestamp(((Time) value).getTime()).toLocalDateTime().toLocalTime();
        } else if (value instanceof java.util.Date) {
            return new Timestamp(((java.util.Date) value).getTime()).toLocalDateTime();
        } else if (value instanceof Instant) {
            return ((Instant) value).atOffset(ZoneOffset.UTC);
        } else if (value instanceof ZonedDateTime) {
            return ((ZonedDateTime) value).toOffsetDateTime();
        }
        return value;
    }

    /** What a clock in the calendar's zone shows at an instant, by the calendar rules of JDBC's old classes. */
    @SuppressWarnings("JavaUtilDate")
    public static LocalDateTime clockAt(java.util.Date instant, Calendar zone) {
        Calendar clock = new GregorianCalendar(zone.getTimeZone());
        clock.setTimeInMillis(instant.getTime());
        int year = clock.get(Calendar.YEAR);
        return LocalDateTime.of(
                clock.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
                clock.get(Calendar.MONTH) + 1,
                clock.get(Calendar.DAY_OF_MONTH),
                clock.get(Calendar.HOUR_OF_DAY),
                clock.get(Calendar.MINUTE),
                clock.get(Calendar.SECOND),
                instant instanceof Timestamp ? ((Timestamp) instant).getNanos() : 0);
    }

    /** The reverse of {@link #clockAt}, to the second. */
    public static long millisAt(LocalDateTime time, Calendar zone) {
        Calendar clock = new GregorianCalendar(zone.getTimeZone());
        clock.clear();
        clock.set(
                time.getYear(),
                time.getMonthValue() - 1,
                time.getDayOfMonth(),
                time.getHour(),
                time.getMinute(),
                time.getSecond());
        return clock.getTimeInMillis();
    }

    public static String format(LocalTime time) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }

    public static String format(LocalDateTime time) {
        return time.toLocalDate() + " " + format(time.toLocalTime());
    }

    public static String format(Duration interval) {
        Duration length = interval.abs();
        LocalTime rest = LocalTime.MIDNIGHT.plus(length.minusDays(length.toDays()));
        return (interval.isNegative() ? "-" : "") + length.toDays() + " " + format(rest);
    }

    public static String format(Period interval) {
        long months = Math.abs(interval.toTotalMonths());
        return (interval.toTotalMonths() < 0 ? "-" : "") + months / MONTHS_PER_YEAR + "-" + months % MONTHS_PER_YEAR;
    }

    /** Takes a date alone too, and ISO's T for the space. */
    public static LocalDateTime parseTimestamp(String text) {
        int space = Math.max(text.indexOf(' '), text.indexOf('T'));
        return space < 0
                ? LocalDate.parse(text).atStartOfDay()
                : LocalDate.parse(text.substring(0, space)).atTime(LocalTime.parse(text.substring(space + 1)));
    }

    /** Hive's {@code 2024-02-29 10:11:12.0 Europe/Paris}. */
    public static OffsetDateTime parseZoned(String text) {
        int space = text.lastIndexOf(' ');
        return parseTimestamp(text.substring(0, Math.max(space, 0)))
                .atZone(ZoneId.of(text.substring(space + 1)))
                .toOffsetDateTime();
    }

    public static Period parseYearMonth(String text) {
        Matcher parts = match(YEAR_MONTH, text);
        Period length = Period.of(Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)), 0);
        return parts.group(1).isEmpty() ? length : length.negated();
    }

    public static Duration parseDayTime(String text) {
        return Duration.parse(match(DAY_TIME, text).replaceFirst("$1P$2DT$3H$4M$5S"));
    }

    private static Matcher match(Pattern form, String text) {
        Matcher parts = form.matcher(text);
        if (!parts.matches()) {
            throw new DateTimeException("Not an interval: " + text);
        }
        return parts;
    }
}
