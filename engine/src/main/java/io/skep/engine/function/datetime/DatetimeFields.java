package io.skep.engine.function.datetime;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.Bytes;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;

/** The parts of dates and timestamps. */
public final class DatetimeFields {
    private static final String OF_DATE = "(DATE) -> INT";
    private static final String OF_TIMESTAMP = "(ANY_TIMESTAMP) -> INT";

    private DatetimeFields() {}

    @ScalarFunction(name = "year", signature = OF_DATE)
    @Documentation(summary = "The year.", example = "year(DATE '2024-02-29')", result = "2024")
    public static int year(int date) {
        return Gregorian.year(date);
    }

    @ScalarFunction(name = "quarter", signature = OF_DATE)
    @Documentation(summary = "The quarter, from 1 to 4.", example = "quarter(DATE '2024-04-01')", result = "2")
    public static int quarter(int date) {
        return (Gregorian.month(date) + 2) / 3;
    }

    @ScalarFunction(name = "month", signature = OF_DATE)
    @Documentation(summary = "The month, from 1 to 12.", example = "month(DATE '2024-02-29')", result = "2")
    public static int month(int date) {
        return Gregorian.month(date);
    }

    @ScalarFunction(
            name = {"day", "dayofmonth"},
            signature = OF_DATE)
    @Documentation(summary = "The day of the month.", example = "day(DATE '2024-02-29')", result = "29")
    public static int day(int date) {
        return Gregorian.dayOfMonth(date);
    }

    @ScalarFunction(name = "dayofyear", signature = OF_DATE)
    @Documentation(summary = "The day of the year, from 1.", example = "dayofyear(DATE '2024-02-29')", result = "60")
    public static int dayOfYear(int date) {
        return Gregorian.dayOfYear(date);
    }

    @ScalarFunction(name = "dayofweek", signature = OF_DATE)
    @Documentation(
            summary = "1 for Sunday, up to 7 for Saturday.",
            example = "dayofweek(DATE '2024-02-29')",
            result = "5")
    public static int dayOfWeek(int date) {
        return (Gregorian.weekday(date) + 1) % 7 + 1;
    }

    @ScalarFunction(name = "weekday", signature = OF_DATE)
    @Documentation(summary = "0 for Monday, up to 6 for Sunday.", example = "weekday(DATE '2024-02-29')", result = "3")
    public static int weekday(int date) {
        return Gregorian.weekday(date);
    }

    @ScalarFunction(name = "weekofyear", signature = OF_DATE)
    @Documentation(
            summary = "The ISO 8601 week, from 1 to 53.",
            example = "weekofyear(DATE '2021-01-03')",
            result = "53")
    public static int weekOfYear(int date) {
        return (Gregorian.dayOfYear(Gregorian.thursday(date)) + 6) / 7;
    }

    @ScalarFunction(name = "dayname", signature = "(DATE) -> STRING")
    @Documentation(summary = "The weekday in three letters.", example = "dayname(DATE '2024-02-29')", result = "Thu")
    public static Bytes dayName(int date) {
        return Bytes.utf8(DayOfWeek.of(Gregorian.weekday(date) + 1).getDisplayName(TextStyle.SHORT, Locale.US));
    }

    @ScalarFunction(name = "monthname", signature = "(DATE) -> STRING")
    @Documentation(summary = "The month in three letters.", example = "monthname(DATE '2024-02-29')", result = "Feb")
    public static Bytes monthName(int date) {
        return Bytes.utf8(Month.of(Gregorian.month(date)).getDisplayName(TextStyle.SHORT, Locale.US));
    }

    @ScalarFunction(name = "hour", signature = OF_TIMESTAMP)
    @Documentation(summary = "The hour, from 0 to 23.", example = "hour('2024-02-29 13:45:10')", result = "13")
    public static int hour(@Prepared Zone.OfArguments zone, long timestamp) {
        return (int) (Micros.timeOfDay(zone.toLocal(timestamp)) / Micros.HOUR);
    }

    @ScalarFunction(name = "minute", signature = OF_TIMESTAMP)
    @Documentation(summary = "The minute of the hour.", example = "minute('2024-02-29 13:45:10')", result = "45")
    public static int minute(@Prepared Zone.OfArguments zone, long timestamp) {
        return (int) (Math.floorMod(zone.toLocal(timestamp), Micros.HOUR) / Micros.MINUTE);
    }

    @ScalarFunction(name = "second", signature = OF_TIMESTAMP)
    @Documentation(
            summary = "The whole seconds of the minute.",
            example = "second('2024-02-29 13:45:10.9')",
            result = "10")
    public static int second(@Prepared Zone.OfArguments zone, long timestamp) {
        return (int) (Math.floorMod(zone.toLocal(timestamp), Micros.MINUTE) / Micros.SECOND);
    }
}
