package io.skep.engine.source.orc;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.TimeZone;

/**
 * The library finds wall-clock times with {@code java.util.TimeZone}, which knows no offsets from before 1900. These
 * methods shift older instants so that a file has the wall-clock time that SQL shows.
 */
final class OldOffsets {
    private static final long MICROS_OF_1900 = -2_208_988_800_000_000L;
    private static final long MICROS_PER_SECOND = 1_000_000;

    private OldOffsets() {}

    static long toLibrary(long micros) {
        if (micros >= MICROS_OF_1900) {
            return micros;
        }
        Instant instant = Instant.ofEpochSecond(Math.floorDiv(micros, MICROS_PER_SECOND));
        int offset = ZoneId.systemDefault().getRules().getOffset(instant).getTotalSeconds();
        return micros + (offset - librarysOffset(micros).getTotalSeconds()) * MICROS_PER_SECOND;
    }

    static long fromLibrary(long micros) {
        if (micros >= MICROS_OF_1900) {
            return micros;
        }
        long seconds = Math.floorDiv(micros, MICROS_PER_SECOND);
        LocalDateTime shown = LocalDateTime.ofEpochSecond(seconds, 0, librarysOffset(micros));
        return micros + (shown.atZone(ZoneId.systemDefault()).toEpochSecond() - seconds) * MICROS_PER_SECOND;
    }

    private static ZoneOffset librarysOffset(long micros) {
        return ZoneOffset.ofTotalSeconds(TimeZone.getDefault().getOffset(Math.floorDiv(micros, 1000)) / 1000);
    }
}
