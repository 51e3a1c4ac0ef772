package io.skep.jdbc.result;

import io.skep.jdbc.error.Errors;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of an array, a map or a struct. It is JSON, except that Hive and Spark leave some keys and values
 * without quotes, and Spark escapes nothing.
 */
final class NestedText {
    private static final String ESCAPE_LETTERS = "bfnrt";
    private static final String ESCAPED = "\b\f\n\r\t";
    private static final Pattern WHOLE = Pattern.compile("-?\\d+");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+");
    private static final Pattern REAL = Pattern.compile("-?\\d+(\\.\\d+)?[eE][+-]?\\d+|NaN|-?Infinity");
    private static final int HEX = 16;

    private final String text;
    private final boolean hasEscapes;
    private int at;

    private NestedText(String text, boolean hasEscapes) {
        this.text = text;
        this.hasEscapes = hasEscapes;
    }

    /** Gives lists, maps with string keys, strings, booleans and numbers. */
    static @Nullable Object parse(String text, boolean hasEscapes) throws SQLException {
        NestedText parser = new NestedText(text, hasEscapes);
        Object value = parser.value();
        parser.require(parser.at == text.length());
        return value;
    }

    /** The elements of an array, each as text: a scalar without its quotes, a nested value as it stands. */
    static List<@Nullable String> elements(String text, boolean hasEscapes) throws SQLException {
        NestedText parser = new NestedText(text, hasEscapes);
        List<@Nullable String> elements = new ArrayList<>();
        parser.require(parser.take('['));
        while (parser.hasItem(']', elements.isEmpty())) {
            int start = parser.at;
            Object value = parser.value();
            elements.add(value == null || value instanceof String ? (String) value : text.substring(start, parser.at));
        }
        parser.require(parser.at == text.length());
        return elements;
    }

    private @Nullable Object value() throws SQLException {
        if (take('[')) {
            List<@Nullable Object> list = new ArrayList<>();
            while (hasItem(']', list.isEmpty())) {
                list.add(value());
            }
            return list;
        }
        if (take('{')) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            while (hasItem('}', map.isEmpty())) {
                String key = take('"') ? string(":") : bare(":");
                require(take(':'));
                map.put(key, value());
            }
            return map;
        }
        return take('"') ? string(",]}") : scalar(bare(",]}"));
    }

    private boolean hasItem(char closer, boolean isFirst) throws SQLException {
        if (take(closer)) {
            return false;
        }
        require(isFirst || take(','));
        return true;
    }

    /** Without escapes, a string ends at the first quote that is followed by what may follow a string. */
    private String string(String followers) throws SQLException {
        StringBuilder value = new StringBuilder();
        while (true) {
            require(at + 1 < text.length());
            char next = text.charAt(at++);
            if (next == '"' && (hasEscapes || followers.indexOf(text.charAt(at)) >= 0)) {
                return value.toString();
            }
            value.append(next == '\\' && hasEscapes ? escaped() : next);
        }
    }

    private char escaped() throws SQLException {
        char letter = text.charAt(at++);
        if (letter != 'u') {
            int known = ESCAPE_LETTERS.indexOf(letter);
            return known < 0 ? letter : ESCAPED.charAt(known);
        }
        int code = 0;
        for (int i = 0; i < 4; i++) {
            int digit = at < text.length() ? Character.digit(text.charAt(at++), HEX) : -1;
            require(digit >= 0);
            code = code * HEX + digit;
        }
        return (char) code;
    }

    private String bare(String enders) throws SQLException {
        int start = at;
        while (at < text.length() && enders.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        require(at < text.length());
        return text.substring(start, at);
    }

    private static @Nullable Object scalar(String word) {
        if (word.equals("null")) {
            return null;
        } else if (word.equals("true") || word.equals("false")) {
            return Boolean.valueOf(word);
        } else if (WHOLE.matcher(word).matches() && new BigInteger(word).bitLength() < Long.SIZE) {
            long number = Long.parseLong(word);
            return number == (int) number ? (Object) (int) number : (Object) number;
        } else if (WHOLE.matcher(word).matches() || DECIMAL.matcher(word).matches()) {
            return new BigDecimal(word);
        }
        return REAL.matcher(word).matches() ? Double.valueOf(word) : word;
    }

    private boolean take(char wanted) {
        boolean found = at < text.length() && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void require(boolean condition) throws SQLException {
        if (!condition) {
            throw Errors.badValue("The server's text of this nested value is malformed or ambiguous at character " + at
                    + ". Read it with getString, or select to_json of it.");
        }
    }
}
