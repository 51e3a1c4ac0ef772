package io.skep.engine.function.datetime;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.Errors;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.function.string.Utf8;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.TimeType;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads, writes and cuts the values of the TIME type, which are nanoseconds since midnight. */
public final class TimeOfDay {
    public static final long NANOS_PER_MICRO = 1_000;
    public static final long SECOND = Micros.SECOND * NANOS_PER_MICRO;
    public static final long DAY = Micros.DAY * NANOS_PER_MICRO;

    private static final Pattern TEXT = Pattern.compile("(?:T|(?=\\d+:))(?<hour>\\d\\d?)"
            + "(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:\\.(?<fraction>\\d*))?)?)?" + "\\s*(?<half>(?i:[AP]M))?");

    private TimeOfDay() {}

    /** Takes {@code h:m[:s[.f]] [AM|PM]}. Digits beyond the type's are cut. */
    public static long parse(Bytes text, TimeType type) {
        Matcher fields = TEXT.matcher(Utf8.trimBlanks(text).toString());
        if (!fields.matches()) {
            throw Errors.invalidCast(text, type);
        }
        int hour = Integer.parseInt(fields.group("hour"));
        int minute = Integer.parseInt(Objects.toString(fields.group("minute"), "0"));
        int second = Integer.parseInt(Objects.toString(fields.group("second"), "0"));
        String half = fields.group("half");
        if ((half == null ? hour > 23 : hour < 1 || hour > 12) || minute > 59 || second > 59) {
            throw Errors.invalidCast(text, type);
        }
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
        }
        String fraction = Objects.toString(fields.group("fraction"), "") + "0".repeat(TimeType.MAX_PRECISION);
        int nanos = Integer.parseInt(fraction, 0, TimeType.MAX_PRECISION, 10);
        return cut(LocalTime.of(hour, minute, second, nanos).toNanoOfDay(), type);
    }

    /** The type of a literal, which keeps every digit that is written. */
    public static TimeType typeOfLiteral(String text) {
        Matcher fields = TEXT.matcher(text.strip());
        int digits = fields.matches()
                ? Objects.toString(fields.group("fraction"), "").length()
                : 0;
        if (digits > TimeType.MAX_PRECISION) {
            throw new SkepException(
                    ErrorClass.INVALID_TIME_LITERAL_PRECISION,
                    "'%s' has over %d digits after the point.".formatted(text, TimeType.MAX_PRECISION));
        }
        return new TimeType(Math.max(digits, TimeType.MICROS.precision()));
    }

    /** A fraction has no trailing zeros. */
    public static String text(long time) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(time));
    }

    public static long cut(long time, TimeType type) {
        return time - time % Decimals.powerOfTen(TimeType.MAX_PRECISION - type.precision());
    }

    /** Fails for a time that lies on another day. */
    static long plus(long time, long micros) {
        boolean near = micros > -Micros.DAY && micros < Micros.DAY;
        long moved = time + micros * NANOS_PER_MICRO;
        if (!near || moved < 0 || moved >= DAY) {
            throw new SkepException(ErrorClass.DATETIME_OVERFLOW, "A TIME must lie from 00:00 to before 24:00.");
        }
        return moved;
    }
}
