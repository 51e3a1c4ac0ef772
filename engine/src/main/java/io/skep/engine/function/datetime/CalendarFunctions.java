package io.skep.engine.function.datetime;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.time.DayOfWeek;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Functions that move, cut and measure dates and timestamps. */
public final class CalendarFunctions {
    private static final String DATE_AND_DAYS = "(DATE, INT) -> DATE";
    private static final double SECONDS_PER_MONTH = 31 * 86_400;

    private CalendarFunctions() {}

    /** Days are an INT or narrower, or a string, which outside ANSI mode must be a constant integer. */
    public static final class Days implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType days = call.writtenType(1);
            if (days == SimpleType.STRING && !call.ansi()) {
                if (!(call.arguments().get(1).value() instanceof Bytes text)) {
                    return null;
                }
                if (!text.toString().trim().matches("[+-]?\\d+")) {
                    throw new SkepException(
                            ErrorClass.SECOND_FUNCTION_ARGUMENT_NOT_INTEGER,
                            "The days of %s must be an integer, not '%s'.".formatted(call.name(), text));
                }
            }
            return days == SimpleType.BIGINT || (days.isNumeric() && !days.isIntegral()) ? null : call;
        }
    }

    @ScalarFunction(
            name = {"date_add", "dateadd"},
            signature = DATE_AND_DAYS,
            rule = Days.class)
    @Documentation(
            summary = "The date so many days later.",
            example = "date_add('2024-02-28', 2)",
            result = "2024-03-01")
    public static int dateAdd(int date, int days) {
        return DatetimeOperators.plusDays(date, days);
    }

    @ScalarFunction(name = "date_sub", signature = DATE_AND_DAYS, rule = Days.class)
    @Documentation(
            summary = "The date so many days earlier.",
            example = "date_sub('2024-03-01', 2)",
            result = "2024-02-28")
    public static int dateSub(int date, int days) {
        return DatetimeOperators.minusDays(date, days);
    }

    @ScalarFunction(
            name = {"datediff", "date_diff"},
            signature = "(DATE, DATE) -> INT")
    @Documentation(
            summary = "The days from `start` to `end`.",
            example = "datediff('2024-03-01', '2024-02-28')",
            result = "2")
    public static int dateDiff(int end, int start) {
        return end - start;
    }

    @ScalarFunction(name = "add_months", signature = "(DATE, INT) -> DATE")
    @Documentation(
            summary = "The date so many months later, or the last of that month.",
            example = "add_months('2024-01-31', 1)",
            result = "2024-02-29")
    public static int addMonths(int date, int months) {
        return Gregorian.plusMonths(date, months);
    }

    @ScalarFunction(name = "last_day", signature = "(DATE) -> DATE")
    @Documentation(summary = "The last day of the month.", example = "last_day('2024-02-10')", result = "2024-02-29")
    public static int lastDay(int date) {
        return date - Gregorian.dayOfMonth(date) + Gregorian.lengthOfMonth(Gregorian.year(date), Gregorian.month(date));
    }

    /** The weekday that the second argument names in two letters, three, or in full. */
    public static final class Weekday extends Compiled<DayOfWeek> {
        public Weekday(CallSite site) {
            super(site, 1);
        }

        @Override
        protected DayOfWeek compile(String text) {
            String name = text.toUpperCase(Locale.ROOT);
            for (DayOfWeek day : DayOfWeek.values()) {
                if (day.name().equals(name)
                        || ((name.length() == 2 || name.length() == 3)
                                && day.name().startsWith(name))) {
                    return day;
                }
            }
            throw new SkepException(
                    ErrorClass.ILLEGAL_DAY_OF_WEEK, "'" + text + "' is not a day of the week. " + Errors.advice());
        }
    }

    @ScalarFunction(name = "next_day", signature = "(DATE, STRING) -> DATE", onError = NULL_UNLESS_ANSI)
    @Documentation(
            summary = "The first date after `date` that falls on a weekday.",
            example = "next_day('2024-02-29', 'Thu')",
            result = "2024-03-07")
    public static int nextDay(@Prepared Weekday names, int date, Bytes weekday) {
        return date + 1 + Math.floorMod(names.of(weekday).getValue() - 2 - Gregorian.weekday(date), 7);
    }

    @ScalarFunction(name = "months_between", signature = "(TIMESTAMP, TIMESTAMP) -> DOUBLE")
    @Documentation(
            summary = "The months from `start` to `end`. Unless both are the same or the last day of their "
                    + "months, the"
                    + "rest counts as part of 31 days, by default to 8 places.",
            example = "months_between('2024-03-16', '2024-01-01')",
            result = "2.48387097")
    public static double monthsBetween(@Prepared Zone zone, long end, long start) {
        return monthsBetween(zone, end, start, true);
    }

    @ScalarFunction(name = "months_between", signature = "(TIMESTAMP, TIMESTAMP, BOOLEAN) -> DOUBLE")
    public static double monthsBetween(@Prepared Zone zone, long end, long start, boolean rounds) {
        int last = Micros.date(zone.toLocal(end));
        int first = Micros.date(zone.toLocal(start));
        int months =
                12 * (Gregorian.year(last) - Gregorian.year(first)) + Gregorian.month(last) - Gregorian.month(first);
        long days = (long) Gregorian.dayOfMonth(last) - Gregorian.dayOfMonth(first);
        if (days == 0 || (last == lastDay(last) && first == lastDay(first))) {
            return months;
        }
        long seconds = days * 86_400
                + (end - zone.startOfDay(last)) / Micros.SECOND
                - (start - zone.startOfDay(first)) / Micros.SECOND;
        double exact = months + (double) seconds / SECONDS_PER_MONTH;
        return rounds ? (double) Math.round(exact * 1e8) / 1e8 : exact;
    }

    /** The unit that a call's one string argument names, and its zone. */
    public static final class Units extends Compiled<Optional<CalendarUnit>> {
        private final Zone zone;
        private final boolean adds;

        public Units(CallSite site) {
            super(site, site.argumentType(0) == SimpleType.STRING ? 0 : 1);
            zone = new Zone.OfArguments(site);
            adds = site.name().equals("timestampadd");
        }

        @Override
        protected Optional<CalendarUnit> compile(String text) {
            return CalendarUnit.named(adds && text.equalsIgnoreCase("DAYOFYEAR") ? "DAY" : text);
        }

        private CalendarUnit require(Bytes name) {
            return of(name).orElseThrow(
                            () -> Errors.invalidParameter("DATETIME_UNIT", name + " is not a unit of time."));
        }
    }

    @ScalarFunction(name = "trunc", signature = "(DATE, STRING) -> DATE")
    @Documentation(
            summary = "The first day of the YEAR, QUARTER, MONTH or WEEK; NULL for another unit.",
            example = "trunc('2024-05-17', 'quarter')",
            result = "2024-04-01")
    public static @Nullable Integer trunc(@Prepared Units units, int date, Bytes unit) {
        CalendarUnit known = units.of(unit).orElse(null);
        return known == null || !known.spansDays() ? null : known.truncate(date);
    }

    @ScalarFunction(name = "date_trunc", signature = "(STRING, TIMESTAMP) -> TIMESTAMP")
    @Documentation(
            summary = "The start of a unit from YEAR down to MICROSECOND; NULL for another unit.",
            example = "date_trunc('hour', '2024-02-29 13:45:10')",
            result = "2024-02-29 13:00:00")
    public static @Nullable Long dateTrunc(@Prepared Units units, Bytes unit, long timestamp) {
        CalendarUnit known = units.of(unit).orElse(null);
        return known == null ? null : known.truncate(timestamp, units.zone);
    }

    @ScalarFunction(name = "timestampadd", signature = "(const STRING, BIGINT, ANY_TIMESTAMP) -> ANY_TIMESTAMP")
    @Documentation(
            summary = "The timestamp so many units later, from YEAR down to MICROSECOND.",
            example = "timestampadd(HOUR, 11, '2024-02-29 13:45:00')",
            result = "2024-03-01 00:45:00")
    public static long timestampAdd(@Prepared Units units, Bytes unit, long count, long timestamp) {
        return units.require(unit).add(timestamp, count, units.zone);
    }

    @ScalarFunction(name = "timestampdiff", signature = "(const STRING, TIMESTAMP, TIMESTAMP) -> BIGINT")
    @Documentation(
            summary = "The whole units from `start` to `end`, on the wall clock.",
            example = "timestampdiff(MONTH, '2024-01-15', '2024-03-14')",
            result = "1")
    public static long timestampDiff(@Prepared Units units, Bytes unit, long start, long end) {
        return units.require(unit).between(units.zone.toLocal(start), units.zone.toLocal(end));
    }
}
