package io.skep.engine.function.datetime;

import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.util.StringJoiner;

/** Writes dates, timestamps and intervals as a cast to STRING does. */
public final class DatetimeText {
    private DatetimeText() {}

    public static String date(int date) {
        return appendDate(new StringBuilder(10), date).toString();
    }

    /** Takes a wall-clock time. A fraction has no trailing zeros. */
    public static String timestamp(long local) {
        StringBuilder text =
                appendDate(new StringBuilder(26), Micros.date(local)).append(' ');
        long time = Micros.timeOfDay(local);
        pad(text, time / Micros.HOUR, 2).append(':');
        pad(text, time % Micros.HOUR / Micros.MINUTE, 2).append(':');
        pad(text, time % Micros.MINUTE / Micros.SECOND, 2);
        return appendFraction(text, time % Micros.SECOND).toString();
    }

    public static String yearMonth(int months, YearMonthIntervalType type) {
        long size = Math.abs((long) months);
        String value;
        if (type.start() != type.end()) {
            value = size / 12 + "-" + size % 12;
        } else {
            value = Long.toString(type.start() == YearMonthIntervalType.Unit.YEAR ? size / 12 : size);
        }
        return literal(months < 0, value, type);
    }

    public static String dayTime(long micros, DayTimeIntervalType type) {
        StringBuilder value = new StringBuilder();
        // The remainders stay signed, since the least interval has no positive counterpart.
        long rest = micros;
        for (DayTimeIntervalType.Unit unit : DayTimeIntervalType.Unit.values()) {
            if (unit.compareTo(type.start()) < 0 || unit.compareTo(type.end()) > 0) {
                continue;
            }
            if (unit != type.start()) {
                value.append(unit == DayTimeIntervalType.Unit.HOUR ? ' ' : ':');
            }
            pad(value, Math.abs(rest / Micros.per(unit)), unit == DayTimeIntervalType.Unit.DAY ? 1 : 2);
            rest %= Micros.per(unit);
        }
        if (type.end() == DayTimeIntervalType.Unit.SECOND) {
            appendFraction(value, Math.abs(rest));
        }
        return literal(micros < 0, value.toString(), type);
    }

    public static String calendar(Int128 interval) {
        long months = CalendarIntervals.months(interval);
        long micros = CalendarIntervals.micros(interval);
        StringJoiner text = new StringJoiner(" ").setEmptyValue("0 seconds");
        addPart(text, months / 12, "years");
        addPart(text, months % 12, "months");
        addPart(text, CalendarIntervals.days(interval), "days");
        addPart(text, micros / Micros.HOUR, "hours");
        addPart(text, micros % Micros.HOUR / Micros.MINUTE, "minutes");
        if (micros % Micros.MINUTE != 0) {
            text.add(BigDecimal.valueOf(micros % Micros.MINUTE, 6)
                            .stripTrailingZeros()
                            .toPlainString() + " seconds");
        }
        return text.toString();
    }

    private static void addPart(StringJoiner text, long count, String unit) {
        if (count != 0) {
            text.add(count + " " + unit);
        }
    }

    private static String literal(boolean negative, String value, DataType type) {
        String fields = type.sql().substring("INTERVAL ".length());
        return "INTERVAL '" + (negative ? "-" : "") + value + "' " + fields;
    }

    private static StringBuilder appendDate(StringBuilder text, int date) {
        int year = Gregorian.year(date);
        text.append(year < 0 ? "-" : year > 9999 ? "+" : "");
        pad(text, Math.abs(year), 4).append('-');
        pad(text, Gregorian.month(date), 2).append('-');
        return pad(text, Gregorian.dayOfMonth(date), 2);
    }

    private static StringBuilder appendFraction(StringBuilder text, long micros) {
        if (micros != 0) {
            pad(text.append('.'), micros, 6);
            while (text.charAt(text.length() - 1) == '0') {
                text.setLength(text.length() - 1);
            }
        }
        return text;
    }

    private static StringBuilder pad(StringBuilder text, long value, int width) {
        for (int digits = width - 1; digits > 0 && value < Decimals.powerOfTen(digits); digits--) {
            text.append('0');
        }
        return text.append(value);
    }
}
