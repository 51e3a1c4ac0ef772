package io.skep.engine.function.cast;

import static io.skep.engine.function.Mode.ANSI;
import static io.skep.engine.function.Mode.LEGACY;
import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.arithmetic.IntegerRange;
import io.skep.engine.function.datetime.DatetimeParser;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.function.datetime.Zone;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Casts to and from dates and timestamps. As a number, a timestamp is the seconds since 1970. */
public final class DatetimeCasts {
    private DatetimeCasts() {}

    /** The session's zone, and the meaning of a constant such as {@code 'today'}. */
    public static final class Reading extends Zone {
        private final @Nullable Long namedTime;

        public Reading(CallSite site) {
            super(site);
            Object constant = site.arguments().getFirst().value();
            long now = toLocal(Micros.of(site.environment().startTime()));
            long today = now - Micros.timeOfDay(now);
            namedTime = switch (String.valueOf(constant).trim().toLowerCase(Locale.ROOT)) {
                case "epoch" -> site.resultType() == SimpleType.TIMESTAMP ? toLocal(0) : 0;
                case "now" -> now;
                case "today" -> today;
                case "tomorrow" -> today + Micros.DAY;
                case "yesterday" -> today - Micros.DAY;
                default -> null;
            };
        }
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> DATE", onError = NULL_UNLESS_ANSI)
    public static int parseDate(@Prepared Reading reading, Bytes text) {
        return reading.namedTime == null ? DatetimeParser.date(text) : Micros.date(reading.namedTime);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> TIMESTAMP", onError = NULL_UNLESS_ANSI)
    public static long parseTimestamp(@Prepared Reading reading, Bytes text) {
        return reading.namedTime == null
                ? DatetimeParser.timestamp(text, reading)
                : reading.toInstant(reading.namedTime);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> TIMESTAMP_NTZ", onError = NULL_UNLESS_ANSI)
    public static long parseLocalTimestamp(@Prepared Reading reading, Bytes text) {
        return reading.namedTime == null ? DatetimeParser.localTimestamp(text) : reading.namedTime;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(DATE) -> TIMESTAMP")
    public static long startOfDay(@Prepared Zone zone, int date) {
        return zone.startOfDay(date);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(DATE) -> TIMESTAMP_NTZ")
    public static long midnight(int date) {
        return Micros.at(date, 0);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(ANY_TIMESTAMP) -> DATE")
    public static int toDate(@Prepared Zone.OfArguments zone, long timestamp) {
        return Micros.date(zone.toLocal(timestamp));
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP) -> TIMESTAMP_NTZ")
    public static long toLocal(@Prepared Zone zone, long timestamp) {
        return zone.toLocal(timestamp);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP_NTZ) -> TIMESTAMP")
    public static long toInstant(@Prepared Zone zone, long timestamp) {
        return zone.toInstant(timestamp);
    }

    @ScalarFunction(
            name = Casts.FUNCTION,
            signature = {"(DATE) -> NUMERIC", "(DATE) -> BOOLEAN"},
            mode = LEGACY)
    public static @Nullable Object dateToNumber(int date) {
        return null;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(INTEGRAL) -> TIMESTAMP")
    public static long fromSeconds(Object seconds) {
        return TimeUnit.SECONDS.toMicros(((Number) seconds).longValue());
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(DECIMAL) -> TIMESTAMP")
    public static long fromDecimal(@Prepared CallSiteTypes types, Int128 seconds) {
        return Decimals.toBigDecimal(seconds, types.argument(0))
                .movePointRight(6)
                .longValue();
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(NUMERIC) -> TIMESTAMP", mode = ANSI)
    public static long fromDouble(double seconds) {
        if (!Double.isFinite(seconds)) {
            throw Errors.invalidCast(seconds, SimpleType.TIMESTAMP);
        }
        return NumberCasts.doubleToLong(seconds * Micros.SECOND);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(NUMERIC) -> TIMESTAMP", mode = LEGACY)
    public static @Nullable Long clampFromDouble(double seconds) {
        return Double.isFinite(seconds) ? (Long) (long) (seconds * Micros.SECOND) : null;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP) -> BIGINT")
    public static long toLong(long timestamp) {
        return Math.floorDiv(timestamp, Micros.SECOND);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP) -> INTEGRAL", onError = NULL_UNLESS_ANSI)
    public static int toInt(@Prepared IntegerRange range, long timestamp) {
        return NumberCasts.narrowLong(range, toLong(timestamp));
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP) -> DOUBLE")
    public static double toDouble(long timestamp) {
        return (double) timestamp / Micros.SECOND;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP) -> FLOAT")
    public static double toFloat(long timestamp) {
        return (float) toDouble(timestamp);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP) -> DECIMAL", onError = NULL_UNLESS_ANSI)
    public static Int128 toDecimal(@Prepared CallSiteTypes types, long timestamp) {
        return Decimals.fit(BigDecimal.valueOf(toDouble(timestamp)), (DecimalType) types.result());
    }
}
