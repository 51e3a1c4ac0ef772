package io.skep.engine.function.datetime;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;

/**
 * The proleptic Gregorian calendar, on days since 1970-01-01.
 *
 * <p>Years are reckoned from March, which puts the leap day last, and from an origin before any date, which keeps all
 * quotients positive. The month formulas are those of Neri and Schneider's calendar algorithms.
 */
public final class Gregorian {
    private static final long DAYS_PER_400_YEARS = 146_097;
    private static final long DAYS_PER_4_YEARS = 1_461;
    private static final long ERAS_BEFORE_YEAR_0 = 6_000_000;
    private static final long YEAR_0 = 400 * ERAS_BEFORE_YEAR_0;
    private static final long EPOCH = 719_468 + DAYS_PER_400_YEARS * ERAS_BEFORE_YEAR_0;
    private static final int DAYS_FROM_MARCH_TO_JANUARY = 306;

    private Gregorian() {}

    public static int year(int date) {
        long quarterDays = 4 * (date + EPOCH) + 3;
        long century = quarterDays / DAYS_PER_400_YEARS;
        long inCentury = (quarterDays - century * DAYS_PER_400_YEARS) | 3;
        long yearOfCentury = inCentury / DAYS_PER_4_YEARS;
        long dayFromMarch = (inCentury - yearOfCentury * DAYS_PER_4_YEARS) >> 2;
        return (int) (100 * century + yearOfCentury - YEAR_0) + (dayFromMarch >= DAYS_FROM_MARCH_TO_JANUARY ? 1 : 0);
    }

    public static int month(int date) {
        int month = monthAndDay(date) >> 16;
        return month > 12 ? month - 12 : month;
    }

    public static int dayOfMonth(int date) {
        return (monthAndDay(date) & 0xFFFF) / 2141 + 1;
    }

    /** The month, from 3 to 14, in the upper half, and 2141 times the day in the lower. */
    private static int monthAndDay(int date) {
        long inCentury = ((4 * (date + EPOCH) + 3) % DAYS_PER_400_YEARS) | 3;
        return 2141 * (int) ((inCentury % DAYS_PER_4_YEARS) >> 2) + 197_913;
    }

    public static int dayOfYear(int date) {
        return (int) (date - days(year(date), 1, 1)) + 1;
    }

    /** 0 for Monday, up to 6 for Sunday. */
    public static int weekday(int date) {
        return Math.floorMod(date + 3L, 7);
    }

    /** The Thursday of a date's week, which decides the year that an ISO week belongs to. */
    public static int thursday(int date) {
        return date - weekday(date) + 3;
    }

    /** The day number, which may lie beyond the dates that can be held. */
    public static long days(int year, int month, int day) {
        long years = year + YEAR_0 - (month <= 2 ? 1 : 0);
        int marchMonth = month <= 2 ? month + 12 : month;
        long beforeYear = 365 * years + years / 4 - years / 100 + years / 400;
        return beforeYear + (979 * marchMonth - 2919) / 32 + day - 1 - EPOCH;
    }

    public static int lengthOfMonth(int year, int month) {
        if (month == 2) {
            return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
        }
        return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
    }

    public static boolean isValid(int year, int month, int day) {
        return month >= 1 && month <= 12 && day >= 1 && day <= lengthOfMonth(year, month);
    }

    /** A day that the new month lacks becomes its last. */
    public static int plusMonths(int date, long months) {
        long total = year(date) * 12L + month(date) - 1 + months;
        int year = narrow(Math.floorDiv(total, 12));
        int month = Math.floorMod(total, 12) + 1;
        return narrow(days(year, month, Math.min(dayOfMonth(date), lengthOfMonth(year, month))));
    }

    /** Fails for a day number that a DATE cannot hold. */
    public static int narrow(long days) {
        if (days != (int) days) {
            throw new SkepException(ErrorClass.ARITHMETIC_OVERFLOW, "The date lies too far from today.");
        }
        return (int) days;
    }
}
