package io.skep.engine.function.datetime;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.YearMonthIntervalType;

/** Functions that build dates, timestamps and intervals from their fields. Seconds come as decimals of six places. */
public final class MakeFunctions {
    private static final String FIELDS = "(INT, INT, INT, INT, INT, DECIMAL(16,6)";
    private static final DecimalType SECONDS = new DecimalType(18, 6);
    private static final int INTERVAL_FIELDS = 7;
    private static final int DAY_TIME_FIELDS = 4;

    private MakeFunctions() {}

    @ScalarFunction(name = "make_date", signature = "(INT, INT, INT) -> DATE", onError = NULL_UNLESS_ANSI)
    @Documentation(summary = "The date with these fields.", example = "make_date(2024, 2, 29)", result = "2024-02-29")
    public static int date(int year, int month, int day) {
        if (!Gregorian.isValid(year, month, day)) {
            throw outOfBounds("There is no date %d-%02d-%02d. ".formatted(year, month, day)
                    + Errors.advice("try_make_timestamp"));
        }
        return Gregorian.narrow(Gregorian.days(year, month, day));
    }

    @ScalarFunction(
            name = "make_timestamp_ntz",
            tryName = "try_make_timestamp_ntz",
            signature = FIELDS + ") -> TIMESTAMP_NTZ",
            onError = NULL_UNLESS_ANSI)
    @Documentation(
            summary = "The wall-clock time with these fields.",
            example = "make_timestamp_ntz(2024, 2, 29, 13, 45, 10.5)",
            result = "2024-02-29 13:45:10.5")
    public static long local(int year, int month, int day, int hour, int minute, long seconds) {
        if (seconds > Micros.MINUTE && seconds < Micros.MINUTE + Micros.SECOND) {
            throw new SkepException(
                    ErrorClass.INVALID_FRACTION_OF_SECOND,
                    "Second 60 cannot have a fraction. " + Errors.advice("try_make_timestamp"));
        }
        return Micros.at(date(year, month, day), timeOfDay(hour, minute, seconds, Micros.MINUTE));
    }

    static long timeOfDay(int hour, int minute, long seconds, long mostSeconds) {
        if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || seconds < 0 || seconds > mostSeconds) {
            throw outOfBounds("There is no time %d:%02d:%s. ".formatted(hour, minute, SECONDS.toBigDecimal(seconds))
                    + Errors.advice("try_make_timestamp"));
        }
        return hour * Micros.HOUR + minute * Micros.MINUTE + seconds;
    }

    @ScalarFunction(
            name = "make_timestamp",
            tryName = "try_make_timestamp",
            signature = FIELDS + ") -> TIMESTAMP",
            rule = SessionTimestamps.class,
            onError = NULL_UNLESS_ANSI)
    @ScalarFunction(
            name = "make_timestamp_ltz",
            tryName = "try_make_timestamp_ltz",
            signature = FIELDS + ") -> TIMESTAMP",
            onError = NULL_UNLESS_ANSI)
    @Documentation(
            summary = "The timestamp with these fields in a zone, by default the session's.",
            example = "make_timestamp(2024, 2, 29, 13, 45, 60)",
            result = "2024-02-29 13:46:00")
    public static long instant(
            @Prepared Placing placing, int year, int month, int day, int hour, int minute, long seconds) {
        return placing.in(placing.session, local(year, month, day, hour, minute, seconds));
    }

    @ScalarFunction(name = "make_timestamp", tryName = "try_make_timestamp", signature = "(only DATE) -> TIMESTAMP")
    public static long startOfDay(@Prepared Zone zone, int date) {
        return zone.startOfDay(date);
    }

    /** Turns a wall-clock time into the result of a call, in the session's zone or that of the last argument. */
    public static final class Placing {
        private final Zone session;
        private final ClockFunctions.NamedZone zones;
        private final boolean local;

        public Placing(CallSite site) {
            session = new Zone(site);
            zones = new ClockFunctions.NamedZone(site, site.arguments().size() - 1);
            local = site.resultType() == SimpleType.TIMESTAMP_NTZ;
        }

        private long in(Zone zone, long time) {
            return local ? time : zone.toInstant(time);
        }
    }

    @ScalarFunction(
            name = "make_timestamp_ltz",
            tryName = "try_make_timestamp_ltz",
            signature = FIELDS + ", STRING) -> TIMESTAMP",
            onError = NULL_UNLESS_ANSI)
    @ScalarFunction(
            name = "make_timestamp",
            tryName = "try_make_timestamp",
            signature = FIELDS + ", STRING) -> TIMESTAMP",
            rule = SessionTimestamps.class,
            onError = NULL_UNLESS_ANSI)
    @Documentation(
            summary = "The same as `make_timestamp`.",
            example = "make_timestamp_ltz(2024, 2, 29, 13, 45, 0, 'CET')",
            result = "2024-02-29 12:45:00")
    public static long instant(
            @Prepared Placing placing, int year, int month, int day, int hour, int minute, long seconds, Bytes zone) {
        return placing.in(placing.zones.of(zone), local(year, month, day, hour, minute, seconds));
    }

    @ScalarFunction(
            name = "make_timestamp_ntz",
            tryName = "try_make_timestamp_ntz",
            signature = "(only DATE, only TIME) -> TIMESTAMP_NTZ")
    public static long localAt(int date, long time) {
        return Micros.at(date, TimeFunctions.toMicros(time));
    }

    @ScalarFunction(
            name = "make_timestamp",
            tryName = "try_make_timestamp",
            signature = "(only DATE, only TIME) -> TIMESTAMP")
    @ScalarFunction(
            name = "make_timestamp_ltz",
            tryName = "try_make_timestamp_ltz",
            signature = "(only DATE, only TIME) -> TIMESTAMP")
    @Documentation(example = "make_timestamp(DATE '2024-02-29', TIME '13:45')", result = "2024-02-29 13:45:00")
    public static long instantAt(@Prepared Zone zone, int date, long time) {
        return zone.toInstant(localAt(date, time));
    }

    @ScalarFunction(
            name = "make_timestamp",
            tryName = "try_make_timestamp",
            signature = "(only DATE, only TIME, only STRING) -> TIMESTAMP")
    @ScalarFunction(
            name = "make_timestamp_ltz",
            tryName = "try_make_timestamp_ltz",
            signature = "(only DATE, only TIME, only STRING) -> TIMESTAMP")
    public static long instantAt(@Prepared Placing placing, int date, long time, Bytes zone) {
        return instantAt(placing.zones.of(zone), date, time);
    }

    static SkepException outOfBounds(String explanation) {
        return new SkepException(ErrorClass.DATETIME_FIELD_OUT_OF_BOUNDS, "WITHOUT_SUGGESTION", explanation);
    }

    /** Any number of leading fields may be given. The last of all is the seconds, where there are any. */
    public static final class IntervalFields implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            boolean months = call.resultType() instanceof YearMonthIntervalType;
            int most = months ? 2 : call.resultType() == SimpleType.INTERVAL ? INTERVAL_FIELDS : DAY_TIME_FIELDS;
            if (call.arity() > most) {
                throw Errors.wrongArity(call.name(), "at most " + most, call.arity());
            }
            return call.arity() == most && !months ? call.taking(most - 1, SECONDS) : call;
        }
    }

    @ScalarFunction(
            name = "make_ym_interval",
            signature = "(INT...) -> INTERVAL YEAR TO MONTH",
            rule = IntervalFields.class)
    @Documentation(
            summary = "The interval of years and months.",
            example = "make_ym_interval(1, 14)",
            result = "INTERVAL '2-2' YEAR TO MONTH")
    public static int yearMonth(Object... fields) {
        return IntervalOperators.months(12 * field(fields, 0) + field(fields, 1));
    }

    @ScalarFunction(
            name = "make_dt_interval",
            signature = "(INT...) -> INTERVAL DAY TO SECOND",
            rule = IntervalFields.class)
    @Documentation(
            summary = "The interval of days, hours, minutes, and seconds with a fraction.",
            example = "make_dt_interval(1, 25, 0, 1.5)",
            result = "INTERVAL '2 01:00:01.5' DAY TO SECOND")
    public static long dayTime(Object... fields) {
        try {
            return Math.addExact(Math.multiplyExact(field(fields, 0), Micros.DAY), time(fields, 1));
        } catch (ArithmeticException overflow) {
            throw Errors.intervalOverflow();
        }
    }

    @ScalarFunction(
            name = "make_interval",
            tryName = "try_make_interval",
            signature = "(INT...) -> INTERVAL",
            rule = IntervalFields.class,
            onError = NULL_UNLESS_ANSI)
    @Documentation(
            summary = "The calendar interval of years, months, weeks, days, hours, minutes, and seconds with a "
                    + "fraction.",
            example = "make_interval(1, 0, 2)",
            result = "1 years 14 days")
    public static Int128 calendar(Object... fields) {
        try {
            return CalendarIntervals.of(
                    12 * field(fields, 0) + field(fields, 1), 7 * field(fields, 2) + field(fields, 3), time(fields, 4));
        } catch (ArithmeticException overflow) {
            throw Errors.overflow("make_interval", SimpleType.INTERVAL);
        }
    }

    private static long time(Object[] fields, int hours) {
        long whole = field(fields, hours) * Micros.HOUR + field(fields, hours + 1) * Micros.MINUTE;
        return Math.addExact(whole, field(fields, hours + 2));
    }

    private static long field(Object[] fields, int index) {
        return index < fields.length ? ((Number) fields[index]).longValue() : 0;
    }
}
