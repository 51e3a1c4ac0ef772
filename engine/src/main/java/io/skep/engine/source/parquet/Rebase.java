package io.skep.engine.source.parquet;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.RebaseMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/**
 * Moves old dates and times from the hybrid Julian calendar of {@code java.util} to the proleptic Gregorian one, so
 * that they show the year, month, day and time that their writer saw.
 *
 * @param zone the writer's time zone
 */
record Rebase(RebaseMode mode, String zone) {
    private static final long FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15).toEpochDay();

    /** Before 1900, the two libraries also disagree on the offsets of time zones. */
    private static final long FIRST_AGREED_MICROS = -2_208_988_800_000_000L;

    private static final long MILLIS_PER_DAY = 86_400_000;

    static Rebase ofDatesAndTimestamps(Footer footer, ReadOptions options) {
        return of(footer, "3.0.0", "org.apache.spark.legacyDateTime", options.datetimeRebase());
    }

    static Rebase ofInt96(Footer footer, ReadOptions options) {
        return of(footer, "3.1.0", "org.apache.spark.legacyINT96", options.int96Rebase());
    }

    private static Rebase of(Footer footer, String firstProleptic, String legacyKey, RebaseMode fallback) {
        Map<String, String> properties = footer.properties();
        String version = properties.get("org.apache.spark.version");
        RebaseMode mode = fallback;
        if (version != null) {
            boolean isOld = version.indexOf('.') == 1 && version.compareTo(firstProleptic) < 0;
            mode = isOld || properties.containsKey(legacyKey) ? RebaseMode.LEGACY : RebaseMode.CORRECTED;
        }
        return new Rebase(
                mode,
                properties.getOrDefault(
                        "org.apache.spark.timeZone", ZoneId.systemDefault().getId()));
    }

    Conversion dates(Conversion toDays) {
        return mode == RebaseMode.CORRECTED ? toDays : toDays.then(() -> Converters.mapInts(this::day));
    }

    Conversion timestamps(Conversion toMicros) {
        return mode == RebaseMode.CORRECTED
                ? toMicros
                : toMicros.then(() -> Converters.mapLongs(this::micros)).unordered();
    }

    private long day(long day) {
        if (day >= FIRST_GREGORIAN_DAY) {
            return day;
        }
        return dateOf(hybridCalendar(ZoneOffset.UTC, day * MILLIS_PER_DAY)).toEpochDay();
    }

    private long micros(long micros) {
        if (micros >= FIRST_AGREED_MICROS) {
            return micros;
        }
        ZoneId writerZone = ZoneId.of(zone, ZoneId.SHORT_IDS);
        Calendar hybrid = hybridCalendar(writerZone, Math.floorDiv(micros, 1000));
        LocalDateTime shown = dateOf(hybrid)
                .atTime(hybrid.get(Calendar.HOUR_OF_DAY), hybrid.get(Calendar.MINUTE), hybrid.get(Calendar.SECOND));
        return Math.multiplyExact(shown.atZone(writerZone).toEpochSecond(), 1_000_000L)
                + Math.floorMod(micros, 1_000_000);
    }

    private Calendar hybridCalendar(ZoneId in, long millis) {
        if (mode == RebaseMode.EXCEPTION) {
            throw new SkepException(
                    ErrorClass.INCONSISTENT_BEHAVIOR_CROSS_VERSION,
                    "READ_ANCIENT_DATETIME",
                    "A Parquet file has a date before 1582-10-15 or a timestamp before 1900, and does not name its"
                            + " calendar. Set datetimeRebaseMode or int96RebaseMode to LEGACY or CORRECTED.");
        }
        Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone(in), Locale.ROOT);
        calendar.setTimeInMillis(millis);
        return calendar;
    }

    private static LocalDate dateOf(Calendar hybrid) {
        int year = hybrid.get(Calendar.ERA) == GregorianCalendar.AD
                ? hybrid.get(Calendar.YEAR)
                : 1 - hybrid.get(Calendar.YEAR);
        // A Julian 29 February that the Gregorian year lacks becomes 1 March.
        return LocalDate.of(year, hybrid.get(Calendar.MONTH) + 1, 1).plusDays(hybrid.get(Calendar.DAY_OF_MONTH) - 1L);
    }
}
