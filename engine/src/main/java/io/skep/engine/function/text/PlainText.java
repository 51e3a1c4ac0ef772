package io.skep.engine.function.text;

import io.skep.engine.function.datetime.Gregorian;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.DecimalType;

/** Reads the usual spelling of numbers and times straight from bytes. Any other gives {@link #OTHER}. */
final class PlainText {
    static final long OTHER = Long.MIN_VALUE;

    private static final int DATE_LENGTH = "2024-12-31".length();
    private static final int TIMESTAMP_LENGTH = "2024-12-31 23:59:59".length();
    private static final int MICRO_DIGITS = 6;
    private static final int EXACT_DOUBLE_DIGITS = 15;
    private static final int EXACT_FLOAT_DIGITS = 7;

    private PlainText() {}

    /** A number with at most {@code scale} digits after its point, times ten to that power. */
    static long scaled(byte[] data, int start, int end, int scale) {
        boolean negative = start < end && data[start] == '-';
        int first = negative ? start + 1 : start;
        int point = end;
        long value = 0;
        for (int at = first; at < end; at++) {
            int digit = data[at] - '0';
            if (digit >= 0 && digit <= 9) {
                value = value * 10 + digit;
            } else if (data[at] == '.' && point == end && at + 1 < end) {
                point = at;
            } else {
                return OTHER;
            }
        }
        int fraction = point == end ? 0 : end - point - 1;
        if (point == first || fraction > scale || point - first + scale > DecimalType.MAX_LONG_PRECISION) {
            return OTHER;
        }
        value *= Decimals.powerOfTen(scale - fraction);
        return negative ? -value : value;
    }

    /** NaN stands for another spelling. One division of two exact numbers rounds correctly. */
    static double floating(byte[] data, int start, int end, boolean single) {
        if (end - start > (single ? EXACT_FLOAT_DIGITS : EXACT_DOUBLE_DIGITS)) {
            return Double.NaN;
        }
        int scale = Math.max(0, end - ByteSearch.find(data, start, end, (byte) '.') - 1);
        long digits = scaled(data, start, end, scale);
        if (digits == OTHER || (digits == 0 && data[start] == '-')) {
            return Double.NaN;
        }
        long divisor = Decimals.powerOfTen(scale);
        return single ? (float) digits / (float) divisor : (double) digits / (double) divisor;
    }

    /** {@code yyyy-MM-dd}, as days. */
    static long date(byte[] data, int start, int end) {
        if (end - start != DATE_LENGTH || data[start + 4] != '-' || data[start + 7] != '-') {
            return OTHER;
        }
        int year = digits(data, start, 4);
        int month = digits(data, start + 5, 2);
        int day = digits(data, start + 8, 2);
        return year >= 0 && Gregorian.isValid(year, month, day) ? Gregorian.days(year, month, day) : OTHER;
    }

    /** A date, a space or T, and {@code HH:mm:ss[.SSSSSS]}, as microseconds on the wall clock. */
    static long localTimestamp(byte[] data, int start, int end) {
        int time = start + DATE_LENGTH + 1;
        if (end - start < TIMESTAMP_LENGTH
                || (data[time - 1] != ' ' && data[time - 1] != 'T')
                || data[time + 2] != ':'
                || data[time + 5] != ':') {
            return OTHER;
        }
        long date = date(data, start, start + DATE_LENGTH);
        int hour = digits(data, time, 2);
        int minute = digits(data, time + 3, 2);
        int second = digits(data, time + 6, 2);
        long micros = fraction(data, start + TIMESTAMP_LENGTH, end);
        if (date == OTHER || (hour | minute | second | micros) < 0 || hour > 23 || minute > 59 || second > 59) {
            return OTHER;
        }
        return date * Micros.DAY + hour * Micros.HOUR + minute * Micros.MINUTE + second * Micros.SECOND + micros;
    }

    private static long fraction(byte[] data, int start, int end) {
        int length = end - start - 1;
        if (start == end) {
            return 0;
        } else if (data[start] != '.' || length == 0 || length > MICRO_DIGITS) {
            return -1;
        }
        return digits(data, start + 1, length) * Decimals.powerOfTen(MICRO_DIGITS - length);
    }

    /** Negative if one of the bytes is no digit. */
    private static int digits(byte[] data, int start, int count) {
        int value = 0;
        for (int at = start; at < start + count; at++) {
            int digit = data[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }
}
