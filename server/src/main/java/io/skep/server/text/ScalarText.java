package io.skep.server.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.LongStream;

/** A growing run of decimals, times and intervals as ASCII. It is bytes, since large results spend much time here. */
final class ScalarText {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long MICROS_PER_DAY = SECONDS_PER_DAY * MICROS_PER_SECOND;
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();
    private static final int DATE_LENGTH = "2024-02-29".length();

    private byte[] bytes;
    private int length;

    ScalarText() {
        this(32);
    }

    ScalarText(int capacity) {
        bytes = new byte[capacity];
    }

    /** The buffer itself, which may be longer than the text. */
    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    ScalarText ascii(String text) {
        int start = extend(text.length());
        System.arraycopy(text.getBytes(ISO_8859_1), 0, bytes, start, text.length());
        return this;
    }

    /** {@code unscaled} is never the smallest long, which has no positive counterpart. */
    ScalarText decimal(long unscaled, int scale) {
        long rest = signOf(unscaled);
        int digits = Math.max(digitsIn(rest), scale + 1);
        int start = extend(scale > 0 ? digits + 1 : digits);
        if (scale > 0) {
            rest = putDigits(length - scale, length, rest);
            bytes[length - scale - 1] = '.';
        }
        putDigits(start, start + digits - scale, rest);
        return this;
    }

    ScalarText date(long days) {
        LocalDate date = LocalDate.ofEpochDay(days);
        int year = date.getYear();
        if (year < 0 || year > 9999) {
            return ascii(date.toString());
        }
        int start = extend(DATE_LENGTH);
        putTwoDigits(start, year / 100);
        putTwoDigits(start + 2, year % 100);
        bytes[start + 4] = '-';
        putTwoDigits(start + 5, date.getMonthValue());
        bytes[start + 7] = '-';
        putTwoDigits(start + 8, date.getDayOfMonth());
        return this;
    }

    /** {@code 2024-03-09 10:30:00.25}, with a fraction only as long as it must be. */
    ScalarText timestamp(long micros, ZoneId zone) {
        long utcSeconds = Math.floorDiv(micros, MICROS_PER_SECOND);
        long seconds = utcSeconds
                + zone.getRules().getOffset(Instant.ofEpochSecond(utcSeconds)).getTotalSeconds();
        date(Math.floorDiv(seconds, SECONDS_PER_DAY)).mark(' ').timeOfDay(Math.floorMod(seconds, SECONDS_PER_DAY));
        long fraction = Math.floorMod(micros, MICROS_PER_SECOND);
        if (fraction != 0) {
            sixDigitFraction(fraction);
            while (bytes[length - 1] == '0') {
                length--;
            }
        }
        return this;
    }

    /** {@code -1-2} for minus 14 months. */
    ScalarText yearMonthInterval(int months) {
        long size = signOf(months);
        return decimal(size / 12, 0).mark('-').decimal(size % 12, 0);
    }

    /** {@code 1 02:03:04.000000000}, always to the nanosecond. */
    ScalarText dayTimeInterval(long micros) {
        signOf(micros);
        long microsOfDay = Math.abs(micros % MICROS_PER_DAY);
        decimal(Math.abs(micros / MICROS_PER_DAY), 0).mark(' ').timeOfDay(microsOfDay / MICROS_PER_SECOND);
        return sixDigitFraction(microsOfDay % MICROS_PER_SECOND).ascii("000");
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, ISO_8859_1);
    }

    /** Appends the sign of a negative number, and gives the number without it. */
    private long signOf(long number) {
        if (number < 0) {
            mark('-');
        }
        return Math.abs(number);
    }

    /** 1233 / 4096 is just under the logarithm of 2, so the guess is right or one too few. */
    private static int digitsIn(long number) {
        int guess = ((Long.SIZE - Long.numberOfLeadingZeros(number)) * 1233) >>> 12;
        return number >= POWERS_OF_TEN[guess] ? guess + 1 : guess;
    }

    /** Fills the places with the last digits of the number, and gives the number without them. */
    private long putDigits(int from, int to, long number) {
        long rest = number;
        int place = to;
        for (; place - from >= 2; place -= 2) {
            putTwoDigits(place - 2, (int) (rest % 100));
            rest /= 100;
        }
        if (place > from) {
            bytes[from] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return rest;
    }

    private void timeOfDay(long seconds) {
        twoDigits(seconds / 3600)
                .mark(':')
                .twoDigits(seconds / 60 % 60)
                .mark(':')
                .twoDigits(seconds % 60);
    }

    private ScalarText sixDigitFraction(long micros) {
        return mark('.')
                .twoDigits(micros / 10_000)
                .twoDigits(micros / 100 % 100)
                .twoDigits(micros % 100);
    }

    private ScalarText twoDigits(long value) {
        putTwoDigits(extend(2), (int) value);
        return this;
    }

    private void putTwoDigits(int place, int value) {
        bytes[place] = (byte) ('0' + value / 10);
        bytes[place + 1] = (byte) ('0' + value % 10);
    }

    private ScalarText mark(char character) {
        int place = extend(1);
        bytes[place] = (byte) character;
        return this;
    }

    /** Makes the text longer, and gives where the new part starts. */
    private int extend(int count) {
        int start = length;
        length += count;
        if (length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length, 2 * bytes.length));
        }
        return start;
    }
}
