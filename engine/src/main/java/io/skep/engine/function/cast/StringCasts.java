package io.skep.engine.function.cast;

import static io.skep.engine.function.Mode.ANSI;
import static io.skep.engine.function.Mode.LEGACY;
import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.Casts;
import io.skep.engine.function.Errors;
import io.skep.engine.function.OnError;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.arithmetic.IntegerRange;
import io.skep.engine.function.string.Utf8;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.Locale;

/** Casts of any value to STRING, and of strings to numbers and booleans. */
public final class StringCasts {
    private StringCasts() {}

    @ScalarFunction(name = Casts.FUNCTION)
    public static Bytes print(@Prepared Printer printer, Object value) {
        return Bytes.utf8(printer.print(value));
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> INTEGRAL", mode = ANSI)
    public static int toInt(@Prepared IntegerRange range, Bytes text) {
        return (int) parseInteger(range, text, false);
    }

    @ScalarFunction(name = Casts.FUNCTION, mode = ANSI)
    public static long toLong(@Prepared IntegerRange range, Bytes text) {
        return parseInteger(range, text, false);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> INTEGRAL", mode = LEGACY, onError = OnError.NULL)
    public static int truncateToInt(@Prepared IntegerRange range, Bytes text) {
        return (int) parseInteger(range, text, true);
    }

    @ScalarFunction(name = Casts.FUNCTION, mode = LEGACY, onError = OnError.NULL)
    public static long truncateToLong(@Prepared IntegerRange range, Bytes text) {
        return parseInteger(range, text, true);
    }

    private static long parseInteger(IntegerRange range, Bytes source, boolean dropsFraction) {
        Bytes text = Utf8.trimBlanks(source);
        boolean negative = text.length() > 0 && text.byteAt(0) == '-';
        int start = negative || (text.length() > 0 && text.byteAt(0) == '+') ? 1 : 0;
        boolean valid = start < text.length();
        boolean inFraction = false;
        // The digits add up below zero, where there is room for the least value.
        long negated = 0;
        for (int at = start; at < text.length() && valid; at++) {
            int digit = text.byteAt(at) - '0';
            if (digit < 0 || digit > 9) {
                valid = text.byteAt(at) == '.' && dropsFraction && !inFraction;
                inFraction = true;
            } else if (!inFraction) {
                valid = negated >= Long.MIN_VALUE / 10 && negated * 10 >= Long.MIN_VALUE + digit;
                negated = negated * 10 - digit;
            }
        }
        long value = negative ? negated : -negated;
        if (!valid || (!negative && value < 0) || !range.contains(value)) {
            throw Errors.invalidCast(source, range.type());
        }
        return value;
    }

    @ScalarFunction(name = Casts.FUNCTION, onError = NULL_UNLESS_ANSI)
    public static double toDouble(Bytes text) {
        try {
            return Double.parseDouble(text.toString());
        } catch (NumberFormatException malformed) {
            return special(text, SimpleType.DOUBLE);
        }
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(STRING) -> FLOAT", onError = NULL_UNLESS_ANSI)
    public static double toFloat(Bytes text) {
        try {
            return Float.parseFloat(text.toString());
        } catch (NumberFormatException malformed) {
            return special(text, SimpleType.FLOAT);
        }
    }

    private static double special(Bytes text, DataType type) {
        return switch (text.toString().trim().toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            case "nan" -> Double.NaN;
            default -> throw Errors.invalidCast(text, type);
        };
    }

    @ScalarFunction(name = Casts.FUNCTION, onError = NULL_UNLESS_ANSI)
    public static boolean toBoolean(Bytes text) {
        return switch (Utf8.trimBlanks(text).toString().toLowerCase(Locale.ROOT)) {
            case "t", "true", "y", "yes", "1" -> true;
            case "f", "false", "n", "no", "0" -> false;
            default -> throw Errors.invalidCast(text, SimpleType.BOOLEAN);
        };
    }
}
