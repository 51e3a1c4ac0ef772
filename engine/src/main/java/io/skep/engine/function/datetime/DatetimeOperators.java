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
import io.skep.engine.type.DataType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import org.jspecify.annotations.Nullable;

/** {@code +} and {@code -} on dates and timestamps. */
public final class DatetimeOperators {
    private DatetimeOperators() {}

    /** A date moves as a timestamp by an interval finer than days. A string has overloads of its own. */
    public static final class Moved implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return call.writtenType(0) == SimpleType.STRING || call.writtenType(1) == SimpleType.STRING ? null : call;
        }
    }

    /** One side must be a timestamp; a date on the other, or in ANSI mode a string, is cast to the same type. */
    public static final class Elapsed implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType type = call.argumentType(0);
            boolean present =
                    call.writtenType(0).equals(type) || call.writtenType(1).equals(type);
            boolean instant =
                    call.writtenType(0) == SimpleType.TIMESTAMP || call.writtenType(1) == SimpleType.TIMESTAMP;
            boolean text = call.writtenType(0) == SimpleType.STRING || call.writtenType(1) == SimpleType.STRING;
            return present && (call.ansi() || !text) && instant == (type == SimpleType.TIMESTAMP) ? call : null;
        }
    }

    /** Both sides must be dates, but for NULL, a string on the left, and in ANSI mode a string on the right. */
    public static final class DaysApart implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType left = call.writtenType(0);
            DataType right = call.writtenType(1);
            boolean fits = right == SimpleType.DATE
                    ? left == SimpleType.DATE || left == SimpleType.STRING || left == SimpleType.VOID
                    : left == SimpleType.DATE
                            && (right == SimpleType.VOID || (right == SimpleType.STRING && call.ansi()));
            return fits ? call : null;
        }
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(only DATE, only INT) -> DATE")
    public static int plusDays(int date, int days) {
        return date + days;
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(only INT, only DATE) -> DATE")
    public static int plusDaysSwapped(int days, int date) {
        return date + days;
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = "(only DATE, only INT) -> DATE")
    public static int minusDays(int date, int days) {
        return date - days;
    }

    /** A bare NULL that is added to a date counts as an interval with a time of day. */
    @ScalarFunction(
            name = "+",
            tryName = "try_add",
            signature = {"(typed only DATE, VOID) -> TIMESTAMP", "(VOID, typed only DATE) -> TIMESTAMP"})
    public static @Nullable Long plusNull(Object left, Object right) {
        return null;
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(only DATE, INTERVAL DAY) -> DATE")
    public static int plusWholeDays(int date, long interval) {
        return Gregorian.narrow(date + interval / Micros.DAY);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(INTERVAL DAY, only DATE) -> DATE")
    public static int plusWholeDaysSwapped(long interval, int date) {
        return plusWholeDays(date, interval);
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = "(only DATE, INTERVAL DAY) -> DATE")
    @Documentation(example = "DATE '2024-03-01' - INTERVAL '2' DAY", result = "2024-02-28")
    public static int minusWholeDays(int date, long interval) {
        return Gregorian.narrow(date - interval / Micros.DAY);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(only DATE, YEAR_MONTH) -> DATE")
    @Documentation(example = "DATE '2024-01-31' + INTERVAL '1' MONTH", result = "2024-02-29")
    public static int plusMonths(int date, int interval) {
        return Gregorian.plusMonths(date, interval);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(YEAR_MONTH, only DATE) -> DATE")
    public static int plusMonthsSwapped(int interval, int date) {
        return Gregorian.plusMonths(date, interval);
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = "(only DATE, YEAR_MONTH) -> DATE")
    public static int minusMonths(int date, int interval) {
        return Gregorian.plusMonths(date, -(long) interval);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(only DATE, INTERVAL) -> DATE")
    public static int plusCalendar(@Prepared DateMover mover, int date, Int128 interval) {
        return mover.move(date, interval, 1);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(INTERVAL, only DATE) -> DATE")
    public static int plusCalendarSwapped(@Prepared DateMover mover, Int128 interval, int date) {
        return mover.move(date, interval, 1);
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = "(only DATE, INTERVAL) -> DATE")
    public static int minusCalendar(@Prepared DateMover mover, int date, Int128 interval) {
        return mover.move(date, interval, -1);
    }

    /** Moves a date by a calendar interval, whose hours ANSI mode refuses. */
    public static final class DateMover extends Zone {
        private final boolean ansi;

        public DateMover(CallSite site) {
            super(site);
            ansi = site.ansi();
        }

        int move(int date, Int128 interval, int sign) {
            if (CalendarIntervals.micros(interval) == 0) {
                int moved = Gregorian.plusMonths(date, sign * CalendarIntervals.months(interval));
                return Gregorian.narrow(moved + sign * CalendarIntervals.days(interval));
            }
            if (ansi) {
                throw new SkepException(
                        ErrorClass.INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION,
                        "A date can move only by whole days. Cast it to TIMESTAMP first. " + Errors.advice());
            }
            return Micros.date(toLocal(moveTimestamp(this, startOfDay(date), interval, sign)));
        }
    }

    private static long moveTimestamp(Zone zone, long timestamp, Int128 interval, int sign) {
        return zone.plus(
                timestamp,
                sign * CalendarIntervals.months(interval),
                sign * CalendarIntervals.days(interval),
                Micros.multiply(CalendarIntervals.micros(interval), sign));
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(only ANY_TIMESTAMP, YEAR_MONTH) -> ANY_TIMESTAMP")
    public static long timestampPlusMonths(@Prepared Zone.OfArguments zone, long timestamp, int interval) {
        return zone.plus(timestamp, interval, 0, 0);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(YEAR_MONTH, only ANY_TIMESTAMP) -> ANY_TIMESTAMP")
    public static long timestampPlusMonthsSwapped(@Prepared Zone.OfArguments zone, int interval, long timestamp) {
        return zone.plus(timestamp, interval, 0, 0);
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            signature = "(only ANY_TIMESTAMP, YEAR_MONTH) -> ANY_TIMESTAMP")
    public static long timestampMinusMonths(@Prepared Zone.OfArguments zone, long timestamp, int interval) {
        return zone.plus(timestamp, -(long) interval, 0, 0);
    }

    @ScalarFunction(
            name = "+",
            tryName = "try_add",
            signature = "(ANY_TIMESTAMP, DAY_TIME) -> ANY_TIMESTAMP",
            rule = Moved.class)
    public static long timestampPlus(@Prepared Zone.OfArguments zone, long timestamp, long interval) {
        return zone.plus(timestamp, 0, interval / Micros.DAY, interval % Micros.DAY);
    }

    @ScalarFunction(
            name = "+",
            tryName = "try_add",
            signature = "(DAY_TIME, ANY_TIMESTAMP) -> ANY_TIMESTAMP",
            rule = Moved.class)
    public static long timestampPlusSwapped(@Prepared Zone.OfArguments zone, long interval, long timestamp) {
        return timestampPlus(zone, timestamp, interval);
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            signature = "(ANY_TIMESTAMP, DAY_TIME) -> ANY_TIMESTAMP",
            rule = Moved.class)
    public static long timestampMinus(@Prepared Zone.OfArguments zone, long timestamp, long interval) {
        return zone.plus(timestamp, 0, -(interval / Micros.DAY), -(interval % Micros.DAY));
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(only ANY_TIMESTAMP, INTERVAL) -> ANY_TIMESTAMP")
    public static long timestampPlusCalendar(@Prepared Zone.OfArguments zone, long timestamp, Int128 interval) {
        return moveTimestamp(zone, timestamp, interval, 1);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = "(INTERVAL, only ANY_TIMESTAMP) -> ANY_TIMESTAMP")
    public static long timestampPlusCalendarSwapped(@Prepared Zone.OfArguments zone, Int128 interval, long timestamp) {
        return moveTimestamp(zone, timestamp, interval, 1);
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = "(only ANY_TIMESTAMP, INTERVAL) -> ANY_TIMESTAMP")
    public static long timestampMinusCalendar(@Prepared Zone.OfArguments zone, long timestamp, Int128 interval) {
        return moveTimestamp(zone, timestamp, interval, -1);
    }

    @ScalarFunction(
            name = "+",
            tryName = "try_add",
            signature = {"(only STRING, DAY_TIME) -> STRING", "(only STRING, INTERVAL) -> STRING"},
            rule = Written.class,
            onError = NULL_UNLESS_ANSI)
    public static Bytes textPlus(@Prepared Zone zone, Bytes timestamp, Object interval) {
        return moveText(zone, timestamp, interval, 1);
    }

    @ScalarFunction(
            name = "+",
            tryName = "try_add",
            signature = {"(DAY_TIME, only STRING) -> STRING", "(INTERVAL, only STRING) -> STRING"},
            rule = Written.class,
            onError = NULL_UNLESS_ANSI)
    public static Bytes textPlusSwapped(@Prepared Zone zone, Object interval, Bytes timestamp) {
        return moveText(zone, timestamp, interval, 1);
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            signature = {"(only STRING, DAY_TIME) -> STRING", "(only STRING, INTERVAL) -> STRING"},
            rule = Written.class,
            onError = NULL_UNLESS_ANSI)
    public static Bytes textMinus(@Prepared Zone zone, Bytes timestamp, Object interval) {
        return moveText(zone, timestamp, interval, -1);
    }

    /** Leaves calls with a bare NULL to other overloads. */
    public static final class Written implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return call.writtenType(0) == SimpleType.VOID || call.writtenType(1) == SimpleType.VOID ? null : call;
        }
    }

    private static Bytes moveText(Zone zone, Bytes text, Object interval, int sign) {
        long timestamp = DatetimeParser.timestamp(text, zone);
        long moved;
        if (interval instanceof Long micros) {
            moved = zone.plus(timestamp, 0, sign * (micros / Micros.DAY), sign * (micros % Micros.DAY));
        } else {
            moved = moveTimestamp(zone, timestamp, (Int128) interval, sign);
        }
        return Bytes.utf8(DatetimeText.timestamp(zone.toLocal(moved)));
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            signature = "(DATE, DATE) -> INTERVAL DAY",
            rule = DaysApart.class)
    public static long daysApart(int end, int start) {
        return Micros.multiply((long) end - start, Micros.DAY);
    }

    @ScalarFunction(
            name = "-",
            tryName = "try_subtract",
            rule = Elapsed.class,
            signature = {
                "(TIMESTAMP, TIMESTAMP) -> INTERVAL DAY TO SECOND",
                "(TIMESTAMP_NTZ, TIMESTAMP_NTZ) -> INTERVAL DAY TO SECOND"
            })
    public static long elapsed(@Prepared Zone.OfArguments zone, long end, long start) {
        return IntervalOperators.subtract(zone.toLocal(end), zone.toLocal(start));
    }
}
