package io.skep.engine.function.datetime;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.Errors;
import io.skep.engine.function.string.Utf8;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and timestamps as a cast from STRING does: {@code [+-]yyyy[-m[-d[ h[:m[:s[.f][zone]]]]]]}, with a
 * {@code T} allowed for the space. A timestamp may also be just a time, which is taken as today's.
 */
public final class DatetimeParser {
    private static final int ABSENT = -1;
    private static final Pattern SHORT_HOUR = Pattern.compile("([+-])(\\d):");
    private static final Pattern SHORT_MINUTE = Pattern.compile("([+-]\\d\\d):(\\d)$");

    private final Bytes source;
    private final Bytes text;
    private final DataType type;
    private int position;
    private boolean hasDay;
    private @Nullable ZoneId zone;

    private DatetimeParser(Bytes source, DataType type) {
        this.source = source;
        this.text = Utf8.trimBlanks(source);
        this.type = type;
    }

    /** Whatever follows a whole date and a space or {@code T} is ignored. */
    public static int date(Bytes text) {
        DatetimeParser parser = new DatetimeParser(text, SimpleType.DATE);
        long date = parser.readDate(7);
        parser.require(date == (int) date && (parser.atEnd() || parser.acceptTimeMark()));
        return (int) date;
    }

    /** The text is in {@code session} unless it names a zone. */
    public static long timestamp(Bytes text, Zone session) {
        DatetimeParser parser = new DatetimeParser(text, SimpleType.TIMESTAMP);
        boolean timeOnly = parser.accept('T') || parser.startsWithTime();
        long date = timeOnly ? 0 : parser.readDate(6);
        long time = timeOnly ? parser.readTime() : parser.readTimeAfterDate();
        Zone zone = parser.zone == null ? session : new Zone(parser.zone);
        if (timeOnly) {
            date = LocalDate.now(zone.id()).toEpochDay();
        }
        try {
            return zone.toInstant(Micros.at(date, time));
        } catch (SkepException tooFar) {
            throw parser.malformed();
        }
    }

    /** A zone in the text is ignored. */
    public static long localTimestamp(Bytes text) {
        DatetimeParser parser = new DatetimeParser(text, SimpleType.TIMESTAMP_NTZ);
        long date = parser.readDate(6);
        long time = parser.readTimeAfterDate();
        try {
            return Micros.at(date, time);
        } catch (SkepException tooFar) {
            throw parser.malformed();
        }
    }

    /** Whether the text is a timestamp that ends in a zone. */
    public static boolean namesZone(Bytes text) {
        DatetimeParser parser = new DatetimeParser(text, SimpleType.TIMESTAMP);
        try {
            parser.readDate(6);
            parser.readTimeAfterDate();
        } catch (SkepException malformed) {
            return false;
        }
        return parser.zone != null;
    }

    /** A region, an abbreviation or an offset, whose hours and minutes may have one digit. */
    public static ZoneId zoneNamed(String name) {
        String padded = SHORT_HOUR.matcher(name).replaceFirst("$10$2:");
        try {
            return ZoneId.of(SHORT_MINUTE.matcher(padded).replaceFirst("$1:0$2"), ZoneId.SHORT_IDS);
        } catch (DateTimeException unknown) {
            throw new SkepException(
                    ErrorClass.INVALID_TIMEZONE,
                    "'%s' is no time zone. Give a region such as Europe/Paris, or an offset such as +01:00."
                            .formatted(name));
        }
    }

    private boolean startsWithTime() {
        return (text.length() > 1 && text.byteAt(1) == ':') || (text.length() > 2 && text.byteAt(2) == ':');
    }

    private long readDate(int mostYearDigits) {
        boolean negative = !accept('+') && accept('-');
        int year = readNumber(4, mostYearDigits);
        int month = accept('-') ? readNumber(1, 2) : ABSENT;
        hasDay = month != ABSENT && accept('-');
        int day = hasDay ? readNumber(1, 2) : 1;
        month = month == ABSENT ? 1 : month;
        year = negative ? -year : year;
        require(Gregorian.isValid(year, month, day));
        return Gregorian.days(year, month, day);
    }

    private boolean acceptTimeMark() {
        return hasDay && (accept(' ') || accept('T'));
    }

    private long readTimeAfterDate() {
        if (atEnd()) {
            return 0;
        }
        require(acceptTimeMark());
        return readTime();
    }

    private long readTime() {
        int hour = readNumber(1, 2);
        int minute = accept(':') ? readNumber(1, 2) : 0;
        boolean hasSeconds = accept(':');
        int second = hasSeconds ? readNumber(1, 2) : 0;
        long fraction = hasSeconds && accept('.') ? readFraction() : 0;
        require(hour < 24 && minute < 60 && second < 60 && (hasSeconds || atEnd()));
        if (!atEnd()) {
            try {
                zone = zoneNamed(text.slice(position, text.length()).toString().trim());
            } catch (SkepException unknown) {
                throw malformed();
            }
        }
        return hour * Micros.HOUR + minute * Micros.MINUTE + second * Micros.SECOND + fraction;
    }

    /** Digits after the sixth are cut. */
    private long readFraction() {
        long micros = 0;
        for (long weight = Micros.SECOND / 10; atDigit(); weight /= 10) {
            micros += weight * (text.byteAt(position++) - '0');
        }
        return micros;
    }

    private int readNumber(int leastDigits, int mostDigits) {
        int start = position;
        int value = 0;
        while (atDigit()) {
            value = value * 10 + text.byteAt(position++) - '0';
        }
        require(position - start >= leastDigits && position - start <= mostDigits);
        return value;
    }

    private boolean atDigit() {
        return !atEnd() && text.byteAt(position) >= '0' && text.byteAt(position) <= '9';
    }

    private boolean atEnd() {
        return position == text.length();
    }

    private boolean accept(char expected) {
        boolean found = !atEnd() && text.byteAt(position) == expected;
        position += found ? 1 : 0;
        return found;
    }

    private void require(boolean wellFormed) {
        if (!wellFormed) {
            throw malformed();
        }
    }

    private SkepException malformed() {
        return Errors.invalidCast(source, type);
    }
}
