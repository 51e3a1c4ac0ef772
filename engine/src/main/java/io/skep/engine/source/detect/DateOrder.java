package io.skep.engine.source.detect;

import io.skep.engine.function.datetime.Gregorian;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which of day and month comes first where a date is all numbers. Other dates read the same in both orders. */
enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST;

    private static final String TIME =
            "(?:(?:T|,? +)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?<fraction>[.,]\\d{1,9})?)?"
                    + " ?(?<half>[AaPp][Mm])? ?(?<zone>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?";
    private static final String WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final String MONTH_NAME = "(?<month>[A-Za-z]{3,9})\\.?";
    private static final Pattern NUMBERS =
            Pattern.compile("(?<day>\\d\\d?)(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>" + YEAR + TIME);
    private static final List<Pattern> UNAMBIGUOUS = List.of(
            Pattern.compile("(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)" + TIME),
            Pattern.compile("(?<year>\\d{4})年(?<month>\\d\\d?)月(?<day>\\d\\d?)日" + TIME),
            Pattern.compile(
                    WEEKDAY + "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?" + MONTH_NAME + ",?[-/ ]?" + YEAR + TIME),
            Pattern.compile(WEEKDAY + MONTH_NAME + "[-/ ](?<day>\\d\\d?)(?:st|nd|rd|th)?,?[-/ ]" + YEAR + TIME));
    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");
    /** As in POSIX, 69 is 1969 and 68 is 2068. */
    private static final int FIRST_SHORT_YEAR = 69;

    private static final int LONGEST_TEXT = 64;

    /** The date or timestamp as SQL writes it, or null if the text is none in this order. */
    @Nullable
    String plain(String text) {
        if (text.length() > LONGEST_TEXT) {
            return null;
        }
        Matcher numbers = NUMBERS.matcher(text);
        if (numbers.matches()) {
            // With dots, 1.2.10 is a version, and the day always comes first.
            boolean dots = numbers.group("mark").equals(".");
            if (dots && numbers.group("year").length() == 2 && numbers.end("year") < "01.02.10".length()) {
                return null;
            }
            return dots || this == DAY_FIRST ? plain(numbers, "month", "day") : plain(numbers, "day", "month");
        }
        for (Pattern pattern : UNAMBIGUOUS) {
            Matcher date = pattern.matcher(text);
            if (date.matches()) {
                return plain(date, "month", "day");
            }
        }
        return null;
    }

    static boolean hasTime(String plain) {
        return plain.indexOf(':') >= 0;
    }

    private static @Nullable String plain(Matcher date, String monthGroup, String dayGroup) {
        int year = Integer.parseInt(date.group("year"));
        year += date.group("year").length() > 2 ? 0 : year < FIRST_SHORT_YEAR ? 2000 : 1900;
        int month = month(date.group(monthGroup));
        int day = Integer.parseInt(date.group(dayGroup));
        String time = date.group("hour") == null ? "" : time(date);
        return time != null && Gregorian.isValid(year, month, day) ? LocalDate.of(year, month, day) + time : null;
    }

    /** Zero if there is no such month. */
    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        String name = text.toLowerCase(Locale.ROOT);
        return 1
                + IntStream.range(0, MONTHS.size())
                        .filter(month -> MONTHS.get(month).startsWith(name))
                        .findFirst()
                        .orElse(-1);
    }

    private static @Nullable String time(Matcher date) {
        int hour = Integer.parseInt(date.group("hour"));
        String half = date.group("half");
        String second = Objects.toString(date.group("second"), "00");
        if (hour > (half == null ? 23 : 12)
                || Integer.parseInt(date.group("minute")) > 59
                || Integer.parseInt(second) > 59) {
            return null;
        } else if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        return " " + hour + ":" + date.group("minute") + ":" + second
                + Objects.toString(date.group("fraction"), "").replace(',', '.')
                + Objects.toString(date.group("zone"), "");
    }
}
