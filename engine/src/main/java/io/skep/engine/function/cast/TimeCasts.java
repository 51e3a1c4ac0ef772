package io.skep.engine.function.cast;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.arithmetic.IntegerRange;
import io.skep.engine.function.datetime.ClockFunctions;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.function.datetime.TimeOfDay;
import io.skep.engine.function.datetime.Zone;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.TimeType;
import java.math.BigDecimal;

/** Casts to and from TIME. As a number, a time is the seconds since midnight. */
public final class TimeCasts {
    private TimeCasts() {}

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> TIME", onError = NULL_UNLESS_ANSI)
    public static long parse(@Prepared CallSiteTypes types, Bytes text) {
        return TimeOfDay.parse(text, (TimeType) types.result());
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIME) -> TIME")
    public static long cut(@Prepared CallSiteTypes types, long time) {
        return TimeOfDay.cut(time, (TimeType) types.result());
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIME) -> BIGINT")
    public static long toLong(long time) {
        return time / TimeOfDay.SECOND;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIME) -> INTEGRAL", onError = NULL_UNLESS_ANSI)
    public static int toInt(@Prepared IntegerRange range, long time) {
        return NumberCasts.narrowLong(range, toLong(time));
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIME) -> DECIMAL", onError = NULL_UNLESS_ANSI)
    public static Int128 toDecimal(@Prepared CallSiteTypes types, long time) {
        return Decimals.fit(BigDecimal.valueOf(time, TimeType.MAX_PRECISION), (DecimalType) types.result());
    }

    /** The zone and the precision of a cast from a timestamp. */
    public static final class Clock {
        private final Zone zone;
        private final TimeType type;

        public Clock(CallSite site) {
            zone = new Zone.OfArguments(site);
            type = (TimeType) site.resultType();
        }
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(ANY_TIMESTAMP) -> TIME")
    public static long ofTimestamp(@Prepared Clock clock, long timestamp) {
        return TimeOfDay.cut(Micros.timeOfDay(clock.zone.toLocal(timestamp)) * TimeOfDay.NANOS_PER_MICRO, clock.type);
    }

    /** The day is that of the statement. */
    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIME) -> TIMESTAMP_NTZ")
    public static long onToday(@Prepared ClockFunctions.Now now, long time) {
        return Micros.at(ClockFunctions.currentDate(now), time / TimeOfDay.NANOS_PER_MICRO);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIME) -> TIMESTAMP")
    public static long instantToday(@Prepared ClockFunctions.Now now, long time) {
        return now.toInstant(onToday(now, time));
    }
}
