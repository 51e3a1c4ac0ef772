package io.skep.engine.function.cast;

import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Errors;
import io.skep.engine.function.OnError;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.arithmetic.IntegerRange;
import io.skep.engine.function.datetime.IntervalParser;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Casts to and from intervals. As a number, an interval is a count of its last field. */
public final class IntervalCasts {
    private IntervalCasts() {}

    @ScalarFunction(name = Casts.FUNCTION, signature = "(YEAR_MONTH) -> YEAR_MONTH")
    public static int cutMonths(@Prepared CallSiteTypes types, int months) {
        return (int) (months - months % unit(types.result()));
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(DAY_TIME) -> DAY_TIME")
    public static long cutTime(@Prepared CallSiteTypes types, long micros) {
        long unit = unit(types.result());
        return unit == Micros.SECOND ? micros : micros - micros % unit;
    }

    @ScalarFunction(
            name = Casts.FUNCTION,
            signature = {
                "(INTEGRAL) -> YEAR_MONTH",
                "(DECIMAL) -> YEAR_MONTH",
                "(INTEGRAL) -> DAY_TIME",
                "(DECIMAL) -> DAY_TIME"
            })
    public static Object fromNumber(@Prepared CallSiteTypes types, Object count) {
        BigDecimal number = types.argument(0) instanceof DecimalType decimal
                ? decimal.toBigDecimal(count)
                : BigDecimal.valueOf(((Number) count).longValue());
        BigInteger length = number.multiply(BigDecimal.valueOf(unit(types.result())))
                .setScale(0, RoundingMode.HALF_UP)
                .unscaledValue();
        boolean months = types.result() instanceof YearMonthIntervalType;
        if (length.bitLength() >= (months ? Integer.SIZE : Long.SIZE)) {
            throw Errors.castOverflow(number, types.result());
        }
        return months ? (Object) cutMonths(types, length.intValue()) : (Object) cutTime(types, length.longValue());
    }

    @ScalarFunction(
            name = Casts.FUNCTION,
            signature = {"(YEAR_MONTH) -> INTEGRAL", "(DAY_TIME) -> INTEGRAL"})
    public static Object toInteger(@Prepared CallSiteTypes types, Object interval) {
        long count = ((Number) interval).longValue() / unit(types.argument(0));
        if (BigInteger.valueOf(count).bitLength() >= IntegerRange.bits(types.result())) {
            throw Errors.castOverflow(count, types.result());
        }
        return types.result() == SimpleType.BIGINT ? (Object) count : (Object) (int) count;
    }

    @ScalarFunction(
            name = Casts.FUNCTION,
            signature = {"(YEAR_MONTH) -> DECIMAL", "(DAY_TIME) -> DECIMAL"})
    public static Int128 toDecimal(@Prepared CallSiteTypes types, Object interval) {
        long length = ((Number) interval).longValue();
        long unit = unit(types.argument(0));
        BigDecimal count = unit == Micros.SECOND ? BigDecimal.valueOf(length, 6) : BigDecimal.valueOf(length / unit);
        return Decimals.fit(count, (DecimalType) types.result());
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> YEAR_MONTH")
    public static int parseMonths(@Prepared CallSiteTypes types, Bytes text) {
        return IntervalParser.yearMonth(text, (YearMonthIntervalType) types.result());
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> DAY_TIME")
    public static long parseTime(@Prepared CallSiteTypes types, Bytes text) {
        return IntervalParser.dayTime(text, (DayTimeIntervalType) types.result());
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> INTERVAL", onError = OnError.NULL)
    public static Int128 parseCalendar(Bytes text) {
        return IntervalParser.calendar(text);
    }

    /** The months or microseconds in one of a type's last field. */
    private static long unit(DataType interval) {
        if (interval instanceof YearMonthIntervalType months) {
            return months.end() == YearMonthIntervalType.Unit.YEAR ? 12 : 1;
        }
        return Micros.per(((DayTimeIntervalType) interval).end());
    }
}
