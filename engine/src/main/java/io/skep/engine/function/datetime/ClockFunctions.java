package io.skep.engine.function.datetime;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Int128;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The time of the statement, time zones, and counts since 1970. */
public final class ClockFunctions {
    private static final String FROM_COUNT = "(only BIGINT) -> TIMESTAMP";
    private static final String TO_COUNT = "(only ANY_TIMESTAMP) -> BIGINT";
    private static final String SHIFTED = "(TIMESTAMP, STRING) -> TIMESTAMP";

    private ClockFunctions() {}

    /** When the statement started. */
    public static final class Now extends Zone {
        private final long instant;

        public Now(CallSite site) {
            super(site);
            instant = Micros.of(site.environment().startTime());
        }
    }

    @ScalarFunction(
            name = {"current_timestamp", "now"},
            signature = "() -> TIMESTAMP")
    @Documentation(summary = "When the statement started.", example = "now() = current_timestamp()", result = "true")
    public static long currentTimestamp(@Prepared Now now) {
        return now.instant;
    }

    @ScalarFunction(name = "localtimestamp", signature = "() -> TIMESTAMP_NTZ")
    @Documentation(
            summary = "What the session's clock showed when the statement started.",
            example = "localtimestamp() = now()",
            result = "true")
    public static long localTimestamp(@Prepared Now now) {
        return now.toLocal(now.instant);
    }

    @ScalarFunction(
            name = {"current_date", "curdate"},
            signature = "() -> DATE")
    @Documentation(
            summary = "The day on which the statement started.",
            example = "current_date() = to_date(now())",
            result = "true")
    public static int currentDate(@Prepared Now now) {
        return Micros.date(localTimestamp(now));
    }

    @ScalarFunction(name = "unix_timestamp")
    public static long currentSeconds(@Prepared Now now) {
        return unixSeconds(now.instant);
    }

    @ScalarFunction(name = "current_timezone")
    @Documentation(summary = "The session's time zone.", example = "current_timezone()", result = "UTC")
    public static Bytes currentZone(@Prepared Zone zone) {
        return Bytes.utf8(zone.id().getId());
    }

    /** The zone that the second argument names. */
    public static final class NamedZone extends Compiled<Zone> {
        public NamedZone(CallSite site) {
            this(site, 1);
        }

        NamedZone(CallSite site, int index) {
            super(site, index);
        }

        @Override
        protected Zone compile(String text) {
            return new Zone(DatetimeParser.zoneNamed(text));
        }
    }

    @ScalarFunction(name = "from_utc_timestamp", signature = SHIFTED)
    @Documentation(
            summary = "A timestamp moved by a zone's offset, so that a time in UTC reads as that zone's.",
            example = "from_utc_timestamp('2024-07-01', 'Europe/Paris')",
            result = "2024-07-01 02:00:00")
    public static long fromUtc(@Prepared NamedZone zones, long timestamp, Bytes zone) {
        return zones.of(zone).toLocal(timestamp);
    }

    @ScalarFunction(name = "to_utc_timestamp", signature = SHIFTED)
    @Documentation(
            summary = "The inverse of `from_utc_timestamp`.",
            example = "to_utc_timestamp('2024-07-01', 'Europe/Paris')",
            result = "2024-06-30 22:00:00")
    public static long toUtc(@Prepared NamedZone zones, long timestamp, Bytes zone) {
        return zones.of(zone).toInstant(timestamp);
    }

    /** The zones of convert_timezone. */
    public static final class Conversion extends Zone {
        private final NamedZone source;
        private final NamedZone target;

        public Conversion(CallSite site) {
            super(site);
            source = new NamedZone(site, 0);
            target = new NamedZone(site, site.arguments().size() - 2);
        }
    }

    @ScalarFunction(name = "convert_timezone", signature = "(STRING, STRING, TIMESTAMP_NTZ) -> TIMESTAMP_NTZ")
    @Documentation(
            summary = "A wall-clock time in one zone, by default the session's, as that of another.",
            example = "convert_timezone('Europe/Paris', 'Asia/Tokyo', '2024-07-01')",
            result = "2024-07-01 07:00:00")
    public static long convert(@Prepared Conversion zones, Bytes source, Bytes target, long timestamp) {
        return zones.target.of(target).toLocal(zones.source.of(source).toInstant(timestamp));
    }

    @ScalarFunction(name = "convert_timezone", signature = "(STRING, TIMESTAMP_NTZ) -> TIMESTAMP_NTZ")
    public static long convert(@Prepared Conversion zones, Bytes target, long timestamp) {
        return zones.target.of(target).toLocal(zones.toInstant(timestamp));
    }

    @ScalarFunction(name = "unix_date", signature = "(only DATE) -> INT")
    @Documentation(summary = "The days since 1970.", example = "unix_date(DATE '1970-02-01')", result = "31")
    public static int unixDate(int date) {
        return date;
    }

    @ScalarFunction(name = "date_from_unix_date", signature = "(INT) -> DATE")
    @Documentation(
            summary = "The date so many days after 1970-01-01.",
            example = "date_from_unix_date(31)",
            result = "1970-02-01")
    public static int fromUnixDate(int days) {
        return days;
    }

    @ScalarFunction(name = "unix_seconds", signature = TO_COUNT)
    @Documentation(
            summary = "The seconds since 1970.",
            example = "unix_seconds(TIMESTAMP '1970-01-01 00:01:00.5')",
            result = "60")
    public static long unixSeconds(long timestamp) {
        return Math.floorDiv(timestamp, Micros.SECOND);
    }

    @ScalarFunction(name = "unix_millis", signature = TO_COUNT)
    @Documentation(
            summary = "The milliseconds since 1970.",
            example = "unix_millis(TIMESTAMP '1970-01-01 00:01:00.5')",
            result = "60500")
    public static long unixMillis(long timestamp) {
        return Math.floorDiv(timestamp, Micros.MILLISECOND);
    }

    @ScalarFunction(name = "unix_micros", signature = TO_COUNT)
    @Documentation(
            summary = "The microseconds since 1970.",
            example = "unix_micros(TIMESTAMP '1970-01-01 00:00:01')",
            result = "1000000")
    public static long unixMicros(long timestamp) {
        return timestamp;
    }

    @ScalarFunction(name = "timestamp_seconds", signature = FROM_COUNT)
    @Documentation(
            summary = "The timestamp so many seconds after 1970.",
            example = "timestamp_seconds(60)",
            result = "1970-01-01 00:01:00")
    public static long fromSeconds(long seconds) {
        return Micros.multiply(seconds, Micros.SECOND);
    }

    @ScalarFunction(name = "timestamp_seconds", signature = "(only DOUBLE) -> TIMESTAMP")
    public static @Nullable Long fromSeconds(double seconds) {
        return Double.isFinite(seconds) ? (Long) (long) (seconds * Micros.SECOND) : null;
    }

    @ScalarFunction(name = "timestamp_seconds", signature = "(only DECIMAL) -> TIMESTAMP")
    public static long fromSeconds(@Prepared CallSiteTypes types, Int128 seconds) {
        BigDecimal exact = Decimals.toBigDecimal(seconds, types.argument(0));
        try {
            return exact.movePointRight(6).longValueExact();
        } catch (ArithmeticException misfit) {
            throw Errors.invalidParameter("SECONDS", "No timestamp lies exactly " + exact + " seconds after 1970.");
        }
    }

    @ScalarFunction(name = "timestamp_millis", signature = FROM_COUNT)
    @Documentation(
            summary = "The timestamp so many milliseconds after 1970.",
            example = "timestamp_millis(1500)",
            result = "1970-01-01 00:00:01.5")
    public static long fromMillis(long millis) {
        return Micros.multiply(millis, Micros.MILLISECOND);
    }

    @ScalarFunction(name = "timestamp_micros", signature = FROM_COUNT)
    @Documentation(
            summary = "The timestamp so many microseconds after 1970.",
            example = "timestamp_micros(1500)",
            result = "1970-01-01 00:00:00.0015")
    public static long fromMicros(long micros) {
        return micros;
    }
}
