package io.skep.server.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** Appends decimals, times and intervals. All of this text is ASCII. */
final class ScalarText {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long MICROS_PER_DAY = SECONDS_PER_DAY * MICROS_PER_SECOND;

    private ScalarText() {}

    /** {@code unscaled} is never the smallest long, which has no positive counterpart. */
    static void decimal(StringBuilder out, long unscaled, int scale) {
        if (unscaled < 0) {
            out.append('-');
        }
        int start = out.length();
        out.append(Math.abs(unscaled));
        if (scale > 0) {
            int missingZeros = scale + 1 - (out.length() - start);
            if (missingZeros > 0) {
                out.insert(start, "0".repeat(missingZeros));
            }
            out.insert(out.length() - scale, '.');
        }
    }

    static void date(StringBuilder out, long days) {
        LocalDate date = LocalDate.ofEpochDay(days);
        if (date.getYear() < 1000 || date.getYear() > 9999) {
            out.append(date);
            return;
        }
        out.append(date.getYear()).append('-');
        twoDigits(out, date.getMonthValue()).append('-');
        twoDigits(out, date.getDayOfMonth());
    }

    /** {@code 2024-03-09 10:30:00.25}, with a fraction only as long as it must be. */
    static void timestamp(StringBuilder out, long micros, ZoneId zone) {
        long utcSeconds = Math.floorDiv(micros, MICROS_PER_SECOND);
        long seconds = utcSeconds
                + zone.getRules().getOffset(Instant.ofEpochSecond(utcSeconds)).getTotalSeconds();
        date(out, Math.floorDiv(seconds, SECONDS_PER_DAY));
        timeOfDay(out.append(' '), Math.floorMod(seconds, SECONDS_PER_DAY));
        long fraction = Math.floorMod(micros, MICROS_PER_SECOND);
        if (fraction != 0) {
            sixDigitFraction(out, fraction);
            while (out.charAt(out.length() - 1) == '0') {
                out.setLength(out.length() - 1);
            }
        }
    }

    /** {@code -1-2} for minus 14 months. */
    static void yearMonthInterval(StringBuilder out, int months) {
        if (months < 0) {
            out.append('-');
        }
        out.append(Math.abs(months / 12)).append('-').append(Math.abs(months % 12));
    }

    /** {@code 1 02:03:04.000000000}, always to the nanosecond. */
    static void dayTimeInterval(StringBuilder out, long micros) {
        if (micros < 0) {
            out.append('-');
        }
        long microsOfDay = Math.abs(micros % MICROS_PER_DAY);
        out.append(Math.abs(micros / MICROS_PER_DAY)).append(' ');
        timeOfDay(out, microsOfDay / MICROS_PER_SECOND);
        sixDigitFraction(out, microsOfDay % MICROS_PER_SECOND);
        out.append("000");
    }

    private static void timeOfDay(StringBuilder out, long seconds) {
        twoDigits(out, seconds / 3600).append(':');
        twoDigits(out, seconds / 60 % 60).append(':');
        twoDigits(out, seconds % 60);
    }

    private static void sixDigitFraction(StringBuilder out, long micros) {
        twoDigits(out.append('.'), micros / 10_000);
        twoDigits(out, micros / 100 % 100);
        twoDigits(out, micros % 100);
    }

    private static StringBuilder twoDigits(StringBuilder out, long value) {
        return out.append((char) ('0' + value / 10)).append((char) ('0' + value % 10));
    }
}
