package io.skep.engine.source.file;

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
public record Rebase(RebaseMode mode, String zone) {
    private static final long FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15).toEpochDay();

    /** Before 1900, the two libraries also disagree on the offsets of time zones. */
    private static final long FIRST_AGREED_MICROS = -2_208_988_800_000_000L;

    private static final long MILLIS_PER_DAY = 86_400_000;

    /** {@code properties} are the writer's notes in the file. */
    public static Rebase ofDatesAndTimestamps(Map<String, String> properties, RebaseMode fallback) {
        return of(properties, "3.0.0", "org.apache.spark.legacyDateTime", fallback);
    }

    public static Rebase ofInt96(Map<String, String> properties, RebaseMode fallback) {
        return of(properties, "3.1.0", "org.apache.spark.legacyINT96", fallback);
    }

    private static Rebase of(
            Map<String, String> properties, String firstProleptic, String legacyKey, RebaseMode fallback) {
        String version = properties.get(SparkMetadata.VERSION_KEY);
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

    public boolean changesNothing() {
        return mode == RebaseMode.CORRECTED;
    }

    public long day(long day) {
        if (changesNothing() || day >= FIRST_GREGORIAN_DAY) {
            return day;
        }
        return dateOf(hybridCalendar(ZoneOffset.UTC, day * MILLIS_PER_DAY)).toEpochDay();
    }

    public long micros(long micros) {
        if (changesNothing() || micros >= FIRST_AGREED_MICROS) {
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
                    "A file has a date before 1582-10-15 or a timestamp before 1900, and does not name its"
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
