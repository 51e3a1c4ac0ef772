package io.skep.engine.function.datetime;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.Errors;
import io.skep.engine.type.Bytes;
import java.text.SimpleDateFormat;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** A pattern for dates and times as Spark defines them: a subset of {@link DateTimeFormatter}'s, in US English. */
public final class DatetimePattern {
    private static final String WEEK_BASED = "YWwuec";
    private static final String FOREIGN = "ABnNp";
    private static final String ONLY_FOR_WRITING = "EFqQ";
    private static final String WITH_NARROW_FORM = "GMLEQq";
    private static final int NARROW_FORM = 5;
    private static final int MOST_YEAR_DIGITS = 6;
    private static final int EPOCH_YEAR = 1970;

    private final String pattern;
    private final DateTimeFormatter formatter;

    private DatetimePattern(String pattern, boolean parses) {
        this.pattern = pattern;
        try {
            formatter = translate(pattern, parses)
                    .toFormatter(Locale.US)
                    .withChronology(IsoChronology.INSTANCE)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException malformed) {
            throw refusal(pattern, String.valueOf(malformed.getMessage()));
        }
    }

    public static DatetimePattern forWriting(String pattern) {
        return new DatetimePattern(pattern, false);
    }

    public static DatetimePattern forReading(String pattern) {
        return new DatetimePattern(pattern, true);
    }

    public String format(long instant, ZoneId zone) {
        return formatter.format(Micros.toInstant(instant).atZone(zone));
    }

    /** The text is in {@code session} unless it names a zone. Fields that it lacks are those of 1970-01-01 00:00. */
    public long parseInstant(Bytes text, Zone session) {
        try {
            TemporalAccessor fields = formatter.parse(text.toString());
            ZoneId zone = fields.query(TemporalQueries.zone());
            return (zone == null ? session : new Zone(zone)).toInstant(wallClock(fields));
        } catch (DateTimeException misfit) {
            throw unreadable(text);
        }
    }

    /** A zone in the text is ignored. */
    public long parseLocal(Bytes text) {
        try {
            return wallClock(formatter.parse(text.toString()));
        } catch (DateTimeException misfit) {
            throw unreadable(text);
        }
    }

    /** Takes a TIME. */
    public String formatTime(long time) {
        try {
            return formatter.format(LocalTime.ofNanoOfDay(time));
        } catch (DateTimeException lacking) {
            throw Errors.invalidParameter(
                    "PATTERN", "The pattern '%s' asks for more than a TIME holds.".formatted(pattern));
        }
    }

    /** Gives a TIME. */
    public long parseTime(Bytes text) {
        try {
            return time(formatter.parse(text.toString())).toNanoOfDay();
        } catch (DateTimeException misfit) {
            throw new SkepException(
                    ErrorClass.CANNOT_PARSE_TIME,
                    "'%s' is no time of the pattern '%s'. Use try_to_time to get NULL instead."
                            .formatted(text, pattern));
        }
    }

    private SkepException unreadable(Bytes text) {
        return new SkepException(
                ErrorClass.CANNOT_PARSE_TIMESTAMP,
                "'%s' is no date or time of the pattern '%s'. ".formatted(text, pattern)
                        + Errors.advice("try_to_timestamp"));
    }

    private static long wallClock(TemporalAccessor fields) {
        return Micros.at(date(fields).toEpochDay(), time(fields).toNanoOfDay() / 1000);
    }

    private static LocalDate date(TemporalAccessor fields) {
        LocalDate whole = fields.query(TemporalQueries.localDate());
        if (whole != null) {
            return whole;
        }
        int year = field(fields, ChronoField.YEAR, EPOCH_YEAR);
        LocalDate date = LocalDate.ofYearDay(year, field(fields, ChronoField.DAY_OF_YEAR, 1));
        LocalDate named = LocalDate.of(
                year,
                field(fields, ChronoField.MONTH_OF_YEAR, date.getMonthValue()),
                field(fields, ChronoField.DAY_OF_MONTH, date.getDayOfMonth()));
        if (fields.isSupported(ChronoField.DAY_OF_YEAR) && !named.equals(date)) {
            throw new DateTimeException("The day of the year is another day");
        }
        return named;
    }

    private static LocalTime time(TemporalAccessor fields) {
        LocalTime whole = fields.query(TemporalQueries.localTime());
        if (whole != null) {
            return whole;
        }
        int halfDayHour = field(fields, ChronoField.HOUR_OF_AMPM, 0) + 12 * field(fields, ChronoField.AMPM_OF_DAY, 0);
        return LocalTime.of(
                field(fields, ChronoField.HOUR_OF_DAY, halfDayHour),
                field(fields, ChronoField.MINUTE_OF_HOUR, 0),
                field(fields, ChronoField.SECOND_OF_MINUTE, 0),
                field(fields, ChronoField.NANO_OF_SECOND, 0));
    }

    private static int field(TemporalAccessor fields, ChronoField field, int fallback) {
        return fields.isSupported(field) ? fields.get(field) : fallback;
    }

    private static DateTimeFormatterBuilder translate(String pattern, boolean parses) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        boolean hasEra = pattern.replaceAll("'[^']*'", "").contains("G");
        StringBuilder pending = new StringBuilder();
        boolean quoted = false;
        int at = 0;
        while (at < pattern.length()) {
            char letter = pattern.charAt(at);
            int count = 1;
            while (letter != '\'' && at + count < pattern.length() && pattern.charAt(at + count) == letter) {
                count++;
            }
            at += count;
            quoted ^= letter == '\'';
            if (!quoted) {
                check(pattern, letter, count, parses);
            }
            if (!quoted && letter == 'S' && parses) {
                // A fraction may have fewer digits than the pattern has letters.
                builder.appendPattern(pending.toString()).appendFraction(ChronoField.NANO_OF_SECOND, 1, count, false);
                pending.setLength(0);
            } else if (!quoted && letter == 'F' && count == 1) {
                // Java 19 gave the letter another meaning.
                builder.appendPattern(pending.toString()).appendValue(ChronoField.ALIGNED_DAY_OF_WEEK_IN_MONTH);
                pending.setLength(0);
            } else {
                // Without an era, a strict parser needs the signed year.
                pending.repeat(!quoted && letter == 'y' && !hasEra ? 'u' : letter, count);
            }
        }
        return builder.appendPattern(pending.toString());
    }

    private static void check(String pattern, char letter, int count, boolean parses) {
        if (FOREIGN.indexOf(letter) >= 0 || (parses && ONLY_FOR_WRITING.indexOf(letter) >= 0)) {
            throw refusal(pattern, "the letter %c cannot be used here".formatted(letter));
        }
        if (WEEK_BASED.indexOf(letter) >= 0) {
            throw new SkepException(
                    ErrorClass.INCONSISTENT_BEHAVIOR_CROSS_VERSION,
                    "DATETIME_WEEK_BASED_PATTERN",
                    "In the pattern '%s', the letter %c counts by weeks. Use extract for that."
                            .formatted(pattern, letter));
        }
        if ((WITH_NARROW_FORM.indexOf(letter) >= 0 && count >= NARROW_FORM)
                || (letter == 'y' && count > MOST_YEAR_DIGITS)) {
            throw refusal(pattern, "the letter %c occurs too often".formatted(letter));
        }
    }

    /** Spark keeps a class apart for the patterns that its versions before 3.0 took. */
    private static SkepException refusal(String pattern, String reason) {
        String explanation = "'%s' is not a valid pattern for dates and times: %s.".formatted(pattern, reason);
        try {
            new SimpleDateFormat("", Locale.US).applyPattern(pattern);
            return new SkepException(
                    ErrorClass.INCONSISTENT_BEHAVIOR_CROSS_VERSION, "DATETIME_PATTERN_RECOGNITION", explanation);
        } catch (IllegalArgumentException neverValid) {
            return new SkepException(ErrorClass.INVALID_DATETIME_PATTERN, "WITH_SUGGESTION", explanation);
        }
    }
}
