package io.skep.engine.function.datetime;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.arithmetic.CheckedArithmetic;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Arithmetic on intervals, which fails on overflow in every mode. */
public final class IntervalOperators {
    private static final String MONTHS = "(YEAR_MONTH, YEAR_MONTH) -> YEAR_MONTH";
    private static final String TIMES = "(DAY_TIME, DAY_TIME) -> DAY_TIME";
    private static final String CALENDARS = "(INTERVAL, INTERVAL) -> INTERVAL";
    private static final String SCALED_MONTHS = "(typed YEAR_MONTH, NUMERIC) -> INTERVAL YEAR TO MONTH";
    private static final String SCALED_TIME = "(typed DAY_TIME, NUMERIC) -> INTERVAL DAY TO SECOND";

    private IntervalOperators() {}

    @ScalarFunction(name = "+", tryName = "try_add", signature = MONTHS)
    public static int add(int left, int right) {
        return months((long) left + right);
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = TIMES)
    public static long add(long left, long right) {
        long sum = left + right;
        if (((left ^ sum) & (right ^ sum)) < 0) {
            throw Errors.intervalOverflow();
        }
        return sum;
    }

    @ScalarFunction(name = "+", tryName = "try_add", signature = CALENDARS)
    public static Int128 add(Int128 left, Int128 right) {
        return CalendarIntervals.of(
                CalendarIntervals.months(left) + CalendarIntervals.months(right),
                CalendarIntervals.days(left) + CalendarIntervals.days(right),
                add(CalendarIntervals.micros(left), CalendarIntervals.micros(right)));
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = MONTHS)
    public static int subtract(int left, int right) {
        return months((long) left - right);
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = TIMES)
    public static long subtract(long left, long right) {
        long difference = left - right;
        if (((left ^ right) & (left ^ difference)) < 0) {
            throw Errors.intervalOverflow();
        }
        return difference;
    }

    @ScalarFunction(name = "-", tryName = "try_subtract", signature = CALENDARS)
    public static Int128 subtract(Int128 left, Int128 right) {
        return add(left, negative(right));
    }

    @ScalarFunction(name = "negative", signature = "(YEAR_MONTH) -> YEAR_MONTH")
    public static int negative(int value) {
        return subtract(0, value);
    }

    @ScalarFunction(name = "negative", signature = "(DAY_TIME) -> DAY_TIME")
    public static long negative(long value) {
        return subtract(0, value);
    }

    @ScalarFunction(name = "negative", signature = "(INTERVAL) -> INTERVAL")
    public static Int128 negative(Int128 value) {
        return CalendarIntervals.of(
                -CalendarIntervals.months(value),
                -CalendarIntervals.days(value),
                negative(CalendarIntervals.micros(value)));
    }

    @ScalarFunction(name = "abs", signature = "(YEAR_MONTH) -> YEAR_MONTH")
    public static int abs(int value) {
        return (int) absolute(value, Integer.MIN_VALUE);
    }

    @ScalarFunction(name = "abs", signature = "(DAY_TIME) -> DAY_TIME")
    public static long abs(long value) {
        return absolute(value, Long.MIN_VALUE);
    }

    private static long absolute(long value, long least) {
        if (value == least) {
            throw Errors.overflow("abs", SimpleType.INTERVAL);
        }
        return Math.abs(value);
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", signature = SCALED_MONTHS)
    public static int multiply(@Prepared Scaling scaling, int interval, Object factor) {
        return months(scaling.multiply(interval, factor));
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", signature = SCALED_TIME)
    @Documentation(example = "INTERVAL '1' DAY * 1.5", result = "INTERVAL '1 12:00:00' DAY TO SECOND")
    public static long multiply(@Prepared Scaling scaling, long interval, Object factor) {
        return scaling.multiply(interval, factor);
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", signature = "(typed INTERVAL, DOUBLE) -> INTERVAL")
    public static Int128 multiply(Int128 interval, double factor) {
        return calendar(
                CalendarIntervals.months(interval) * factor,
                CalendarIntervals.days(interval) * factor,
                CalendarIntervals.micros(interval) * factor);
    }

    @ScalarFunction(
            name = "*",
            tryName = "try_multiply",
            signature = "(NUMERIC, typed YEAR_MONTH) -> INTERVAL YEAR TO MONTH")
    public static int multiplySwapped(@Prepared Scaling scaling, Object factor, int interval) {
        return multiply(scaling, interval, factor);
    }

    @ScalarFunction(
            name = "*",
            tryName = "try_multiply",
            signature = "(NUMERIC, typed DAY_TIME) -> INTERVAL DAY TO SECOND")
    public static long multiplySwapped(@Prepared Scaling scaling, Object factor, long interval) {
        return multiply(scaling, interval, factor);
    }

    @ScalarFunction(name = "*", tryName = "try_multiply", signature = "(DOUBLE, typed INTERVAL) -> INTERVAL")
    public static Int128 multiplySwapped(double factor, Int128 interval) {
        return multiply(interval, factor);
    }

    @ScalarFunction(name = "/", tryName = "try_divide", signature = SCALED_MONTHS)
    public static int divide(@Prepared Scaling scaling, int interval, Object divisor) {
        return months(scaling.divide(interval, divisor));
    }

    @ScalarFunction(name = "/", tryName = "try_divide", signature = SCALED_TIME)
    public static long divide(@Prepared Scaling scaling, long interval, Object divisor) {
        return scaling.divide(interval, divisor);
    }

    @ScalarFunction(
            name = "/",
            tryName = "try_divide",
            signature = "(typed INTERVAL, DOUBLE) -> INTERVAL",
            onError = NULL_UNLESS_ANSI)
    public static Int128 divide(Int128 interval, double divisor) {
        if (divisor == 0) {
            throw dividedByZero();
        }
        return calendar(
                CalendarIntervals.months(interval) / divisor,
                CalendarIntervals.days(interval) / divisor,
                CalendarIntervals.micros(interval) / divisor);
    }

    @ScalarFunction(name = "div", signature = "(YEAR_MONTH, YEAR_MONTH) -> BIGINT", onError = NULL_UNLESS_ANSI)
    public static long div(int left, int right) {
        return CheckedArithmetic.div(left, right);
    }

    @ScalarFunction(name = "div", signature = "(DAY_TIME, DAY_TIME) -> BIGINT", onError = NULL_UNLESS_ANSI)
    public static long div(long left, long right) {
        return CheckedArithmetic.div(left, right);
    }

    @ScalarFunction(
            name = {"sign", "signum"},
            signature = {"(YEAR_MONTH) -> DOUBLE", "(DAY_TIME) -> DOUBLE"})
    public static double sign(Object value) {
        return Long.signum(((Number) value).longValue());
    }

    /** Scales a count of months or microseconds by a number of any type, rounding a half away from zero. */
    public static final class Scaling {
        private final DataType type;

        public Scaling(CallSite site) {
            type = site.argumentType(site.argumentType(0).isNumeric() ? 0 : 1);
        }

        long multiply(long interval, Object factor) {
            return factor instanceof Double real
                    ? round(interval * real)
                    : round(BigDecimal.valueOf(interval).multiply(exact(factor)));
        }

        long divide(long interval, Object divisor) {
            if (divisor instanceof Double real ? real == 0 : exact(divisor).signum() == 0) {
                throw dividedByZero();
            }
            return divisor instanceof Double real
                    ? round(interval / real)
                    : round(BigDecimal.valueOf(interval).divide(exact(divisor), 0, RoundingMode.HALF_UP));
        }

        private BigDecimal exact(Object number) {
            return type instanceof DecimalType decimal
                    ? decimal.toBigDecimal(number)
                    : BigDecimal.valueOf(((Number) number).longValue());
        }

        private static long round(double value) {
            if (!Double.isFinite(value)) {
                throw Errors.intervalOverflow();
            }
            return round(new BigDecimal(value));
        }

        private static long round(BigDecimal value) {
            BigInteger whole = value.setScale(0, RoundingMode.HALF_UP).unscaledValue();
            if (whole.bitLength() >= Long.SIZE) {
                throw Errors.intervalOverflow();
            }
            return whole.longValue();
        }
    }

    /** A fraction of a month is dropped, and a fraction of a day becomes hours. */
    private static Int128 calendar(double months, double days, double micros) {
        return CalendarIntervals.of((long) months, (long) days, Math.round(micros + Micros.DAY * (days - (long) days)));
    }

    /** Fails for a count that a year-month interval cannot hold. */
    public static int months(long count) {
        if (count != (int) count) {
            throw Errors.intervalOverflow();
        }
        return (int) count;
    }

    private static SkepException dividedByZero() {
        return new SkepException(
                ErrorClass.INTERVAL_DIVIDED_BY_ZERO, "The divisor is zero. Use try_divide to get NULL instead.");
    }
}
