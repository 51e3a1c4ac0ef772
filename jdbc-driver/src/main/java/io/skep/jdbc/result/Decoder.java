package io.skep.jdbc.result;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.SqlType;
import io.skep.jdbc.rows.Times;
import io.skep.jdbc.rows.Values;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a value that is not NULL as the Java type that fits its column. Dates and times are java.time's. */
final class Decoder {
    private static final int DIGITS_IN_LONG = 18;
    private static final int DATE_LENGTH = "2024-02-29".length();
    private static final int TIME_LENGTH = "10:11:12".length();
    private static final int NANO_DIGITS = 9;

    private Decoder() {}

    static Object value(SqlType type, Values values, int row) throws SQLException {
        if (values instanceof Values.Wholes) {
            return whole(type, ((Values.Wholes) values).get(row));
        }
        if (values instanceof Values.Reals) {
            return ((Values.Reals) values).get(row);
        }
        Values.Texts texts = (Values.Texts) values;
        if (type == SqlType.BINARY) {
            return Arrays.copyOfRange(texts.bytes(), texts.start(row), texts.end(row));
        }
        Object usual = null;
        if (type == SqlType.DECIMAL) {
            usual = shortDecimal(texts.bytes(), texts.start(row), texts.end(row));
        } else if (type == SqlType.DATE) {
            usual = usualDate(texts.bytes(), texts.start(row), texts.end(row));
        } else if (type == SqlType.TIMESTAMP) {
            usual = usualTimestamp(texts.bytes(), texts.start(row), texts.end(row));
        }
        return usual != null ? usual : parse(type, texts.text(row));
    }

    /** As Hive's driver shows it. */
    static String text(SqlType type, Values values, int row) {
        if (type == SqlType.BOOLEAN && values instanceof Values.Wholes) {
            return Boolean.toString(((Values.Wholes) values).get(row) != 0);
        }
        String text = values.text(row);
        return type == SqlType.TIMESTAMP && text.indexOf('.') < 0 ? text + ".0" : text;
    }

    /** Nested values stay text. */
    static Object parse(SqlType type, String text) throws SQLException {
        try {
            switch (type) {
                case BOOLEAN:
                    return Boolean.valueOf(text);
                case TINYINT:
                case SMALLINT:
                case INT:
                case BIGINT:
                    return whole(type, Long.parseLong(text));
                case FLOAT:
                case DOUBLE:
                    return Double.valueOf(text);
                case DECIMAL:
                    return new BigDecimal(text);
                case DATE:
                    return LocalDate.parse(text);
                case TIME:
                    return LocalTime.parse(text);
                case TIMESTAMP:
                    return Times.parseTimestamp(text);
                case TIMESTAMP_WITH_LOCAL_TIME_ZONE:
                    return Times.parseZoned(text);
                case INTERVAL_YEAR_MONTH:
                    return Times.parseYearMonth(text);
                case INTERVAL_DAY_TIME:
                    return Times.parseDayTime(text);
                default:
                    return text;
            }
        } catch (NumberFormatException | DateTimeException malformed) {
            throw Errors.badValue("The server sent " + text + " as a " + type.sqlName() + ". Read it with getString.");
        }
    }

    private static Object whole(SqlType type, long number) {
        switch (type) {
            case BOOLEAN:
                return number != 0;
            case TINYINT:
                return (byte) number;
            case SMALLINT:
                return (short) number;
            case INT:
                return (int) number;
            default:
                return number;
        }
    }

    /** Null unless the text is a few digits with at most a sign and a point. */
    private static @Nullable BigDecimal shortDecimal(byte[] text, int start, int end) {
        boolean negative = start < end && text[start] == '-';
        int first = negative ? start + 1 : start;
        if (first == end || end - first > DIGITS_IN_LONG) {
            return null;
        }
        long unscaled = 0;
        int scale = 0;
        for (int i = first; i < end; i++) {
            if (text[i] >= '0' && text[i] <= '9') {
                unscaled = unscaled * 10 + (text[i] - '0');
            } else if (text[i] == '.' && scale == 0 && i + 1 < end) {
                scale = end - i - 1;
            } else {
                return null;
            }
        }
        return BigDecimal.valueOf(negative ? -unscaled : unscaled, scale);
    }

    /** Null unless the text is a date with a year of four digits. */
    private static @Nullable LocalDate usualDate(byte[] text, int start, int end) {
        if (end - start != DATE_LENGTH || text[start + 4] != '-' || text[start + 7] != '-') {
            return null;
        }
        int year = digits(text, start, 4);
        try {
            return year < 0 ? null : LocalDate.of(year, digits(text, start + 5, 2), digits(text, start + 8, 2));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** Null unless the text is such a date, a space, and a time with seconds and at most nine more digits. */
    private static @Nullable LocalDateTime usualTimestamp(byte[] text, int start, int end) {
        int time = start + DATE_LENGTH + 1;
        int point = time + TIME_LENGTH;
        if (end < point || text[time - 1] != ' ' || text[time + 2] != ':' || text[time + 5] != ':') {
            return null;
        }
        LocalDate date = usualDate(text, start, start + DATE_LENGTH);
        int nanos = point == end ? 0 : nanos(text, point, end);
        try {
            return date == null
                    ? null
                    : date.atTime(digits(text, time, 2), digits(text, time + 3, 2), digits(text, time + 6, 2), nanos);
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    /** Negative unless the text is a point and digits. */
    private static int nanos(byte[] text, int point, int end) {
        int count = end - point - 1;
        if (text[point] != '.' || count > NANO_DIGITS) {
            return -1;
        }
        int nanos = digits(text, point + 1, count);
        for (int missing = NANO_DIGITS - count; missing > 0; missing--) {
            nanos *= 10;
        }
        return nanos;
    }

    /** Negative unless they are all digits. */
    static int digits(byte[] text, int start, int count) {
        int number = 0;
        for (int i = start; i < start + count; i++) {
            if (text[i] < '0' || text[i] > '9') {
                return -1;
            }
            number = number * 10 + (text[i] - '0');
        }
        return number;
    }
}
