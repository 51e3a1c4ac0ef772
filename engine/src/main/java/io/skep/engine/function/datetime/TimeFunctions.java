package io.skep.engine.function.datetime;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.TimeType;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** Functions that make a TIME, or work on one. */
public final class TimeFunctions {
    private static final String TO_FIELD = "(only TIME) -> INT";
    private static final String TO_COUNT = "(TIME) -> BIGINT";
    private static final String FROM_COUNT = "(only BIGINT) -> TIME";

    private TimeFunctions() {}

    /** The argument is the precision of the result. */
    public static final class Precise implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (call.constant(0) instanceof Integer digits && digits >= 0 && digits <= TimeType.MAX_PRECISION) {
                return call.returning(new TimeType(digits));
            }
            throw Errors.mismatch("VALUE_OUT_OF_RANGE", "The precision of a TIME must be 0 to 9.");
        }
    }

    @ScalarFunction(
            name = {"current_time", "localtime"},
            signature = "() -> TIME")
    @Documentation(
            summary = "The time of day at which the statement started, by default to 6 places.",
            example = "typeof(current_time(3))",
            result = "time(3)")
    public static long current(@Prepared ClockFunctions.Now now) {
        return Micros.timeOfDay(ClockFunctions.localTimestamp(now)) * TimeOfDay.NANOS_PER_MICRO;
    }

    @ScalarFunction(
            name = {"current_time", "localtime"},
            signature = "(const INT) -> TIME",
            rule = Precise.class)
    public static long current(@Prepared ClockFunctions.Now now, int precision) {
        return TimeOfDay.cut(current(now), new TimeType(precision));
    }

    @ScalarFunction(name = "make_time", signature = "(INT, INT, DECIMAL(16,6)) -> TIME")
    @Documentation(
            summary = "The time of day with these fields.",
            example = "make_time(7, 5, 0.25)",
            result = "07:05:00.25")
    public static long make(int hour, int minute, long seconds) {
        return MakeFunctions.timeOfDay(hour, minute, seconds, Micros.MINUTE - 1) * TimeOfDay.NANOS_PER_MICRO;
    }

    @ScalarFunction(name = "to_time", tryName = "try_to_time", signature = "(only STRING) -> TIME")
    @Documentation(
            summary = "A time of day read by a pattern of `date_format`, or else as a cast reads it.",
            example = "to_time('7.05 PM', 'h.mm a')",
            result = "19:05:00")
    public static long parse(Bytes text) {
        try {
            return TimeOfDay.parse(text, TimeType.MICROS);
        } catch (SkepException malformed) {
            throw new SkepException(
                    ErrorClass.CANNOT_PARSE_TIME,
                    "'%s' is no time of day. Use try_to_time to get NULL instead.".formatted(text));
        }
    }

    @ScalarFunction(name = "to_time", tryName = "try_to_time", signature = "(only STRING, only STRING) -> TIME")
    public static long parse(@Prepared PatternFunctions.Reader reader, Bytes text, Bytes pattern) {
        return TimeOfDay.cut(reader.of(pattern).parseTime(text), TimeType.MICROS);
    }

    @ScalarFunction(
            name = {"date_format", "to_char", "to_varchar"},
            signature = "(only TIME, STRING) -> STRING")
    public static Bytes format(@Prepared PatternFunctions.Writer writer, long time, Bytes pattern) {
        return Bytes.utf8(writer.of(pattern).formatTime(time));
    }

    @ScalarFunction(name = "hour", signature = TO_FIELD)
    public static int hour(long time) {
        return LocalTime.ofNanoOfDay(time).getHour();
    }

    @ScalarFunction(name = "minute", signature = TO_FIELD)
    public static int minute(long time) {
        return LocalTime.ofNanoOfDay(time).getMinute();
    }

    @ScalarFunction(name = "second", signature = TO_FIELD)
    public static int second(long time) {
        return LocalTime.ofNanoOfDay(time).getSecond();
    }

    /** The nanoseconds in the unit that the first argument names. */
    public static final class Units extends Compiled<Long> {
        public Units(CallSite site) {
            super(site, 0);
        }

        @Override
        protected Long compile(String text) {
            return CalendarUnit.named(text)
                    .filter(unit -> unit.compareTo(CalendarUnit.DAY) > 0)
                    .map(unit -> unit.micros() * TimeOfDay.NANOS_PER_MICRO)
                    .orElseThrow(() -> Errors.invalidParameter(
                            "TIME_UNIT", text + " is not a unit from HOUR down to MICROSECOND."));
        }
    }

    @ScalarFunction(name = "time_trunc", signature = "(STRING, TIME) -> TIME")
    @Documentation(
            summary = "The start of a unit from HOUR down to MICROSECOND.",
            example = "time_trunc('minute', TIME '07:05:59')",
            result = "07:05:00")
    public static long truncate(@Prepared Units units, Bytes unit, long time) {
        return time - time % units.of(unit);
    }

    @ScalarFunction(name = "time_diff", signature = "(STRING, TIME, TIME) -> BIGINT")
    @Documentation(
            summary = "The whole units from one time of day to another.",
            example = "time_diff('hour', TIME '07:05', TIME '10:00')",
            result = "2")
    public static long difference(@Prepared Units units, Bytes unit, long start, long end) {
        return (end - start) / units.of(unit);
    }

    @ScalarFunction(name = "time_from_seconds", signature = "(NUMERIC) -> TIME")
    @Documentation(
            summary = "The time so many seconds after midnight.",
            example = "time_from_seconds(61.5)",
            result = "00:01:01.5")
    public static long fromSeconds(@Prepared CallSiteTypes types, Object seconds) {
        double micros = types.argument(0) instanceof DecimalType decimal
                ? decimal.toBigDecimal(seconds).movePointRight(6).doubleValue()
                : ((Number) seconds).doubleValue() * Micros.SECOND;
        return fromMicros(Double.isNaN(micros) ? -1 : (long) Math.floor(micros));
    }

    @ScalarFunction(name = "time_from_millis", signature = FROM_COUNT)
    @Documentation(
            summary = "The time so many milliseconds after midnight.",
            example = "time_from_millis(1500)",
            result = "00:00:01.5")
    public static long fromMillis(long millis) {
        return fromMicros(Micros.multiply(millis, Micros.MILLISECOND));
    }

    @ScalarFunction(name = "time_from_micros", signature = FROM_COUNT)
    @Documentation(
            summary = "The time so many microseconds after midnight.",
            example = "time_from_micros(1500)",
            result = "00:00:00.0015")
    public static long fromMicros(long micros) {
        if (micros < 0 || micros >= Micros.DAY) {
            throw MakeFunctions.outOfBounds("A TIME must lie from 00:00 to before 24:00.");
        }
        return micros * TimeOfDay.NANOS_PER_MICRO;
    }

    @ScalarFunction(name = "time_to_seconds", signature = "(TIME) -> DECIMAL(14,6)")
    @Documentation(
            summary = "The seconds since midnight.",
            example = "time_to_seconds(TIME '00:01:01.5')",
            result = "61.500000")
    public static long toSeconds(long time) {
        return toMicros(time);
    }

    @ScalarFunction(name = "time_to_millis", signature = TO_COUNT)
    @Documentation(
            summary = "The milliseconds since midnight.",
            example = "time_to_millis(TIME '00:00:01.5')",
            result = "1500")
    public static long toMillis(long time) {
        return toMicros(time) / Micros.MILLISECOND;
    }

    @ScalarFunction(name = "time_to_micros", signature = TO_COUNT)
    @Documentation(
            summary = "The microseconds since midnight.",
            example = "time_to_micros(TIME '00:00:01.5')",
            result = "1500000")
    public static long toMicros(long time) {
        return time / TimeOfDay.NANOS_PER_MICRO;
    }

    /** One side is written as a time. An interval that has seconds brings six places with it. */
    public static final class Moved implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            int place = call.argumentType(0) instanceof TimeType ? 0 : 1;
            if (!(call.writtenType(place) instanceof TimeType time)) {
                return null;
            }
            boolean finer = call.argumentType(1 - place) instanceof DayTimeIntervalType interval
                    && interval.end() == DayTimeIntervalType.Unit.SECOND
                    && time.precision() < TimeType.MICROS.precision();
            return finer ? call.returning(TimeType.MICROS) : call;
        }
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(TIME, DAY_TIME) -> TIME", rule = Moved.class)
    public static long plus(long time, long interval) {
        return TimeOfDay.plus(time, interval);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(DAY_TIME, TIME) -> TIME", rule = Moved.class)
    public static long plusSwapped(long interval, long time) {
        return TimeOfDay.plus(time, interval);
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = "(TIME, DAY_TIME) -> TIME", rule = Moved.class)
    public static long minus(long time, long interval) {
        return TimeOfDay.plus(time, -interval);
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            signature = {
                "(typed only TIME, TIME) -> INTERVAL HOUR TO SECOND",
                "(TIME, typed only TIME) -> INTERVAL HOUR TO SECOND"
            })
    public static long elapsed(long end, long start) {
        return toMicros(end - start);
    }
}
