package io.skep.engine.source.hivetext;

import io.skep.engine.error.SkepException;
import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.function.text.FieldSplitter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.type.Bytes;
import java.io.Serializable;
import java.util.Set;

/**
 * The marks of Hive's delimited text.
 *
 * @param levels a byte for each depth: between fields, between elements, between a key and its value, and so on
 * @param escape a byte, or {@link #NO_ESCAPE}
 * @param escapesLineBreaks whether an escaped n or r is a line break
 * @param lastTakesRest whether the last column holds the rest of its line, delimiters and all
 */
record Delimiters(Bytes levels, int escape, boolean escapesLineBreaks, boolean lastTakesRest, Bytes nullText)
        implements Serializable {
    static final int NO_ESCAPE = Integer.MAX_VALUE;

    /** Hive's own choice: the control characters that are no tab, line break, form feed or ESC. */
    private static final byte[] DEFAULTS = {
        1, 2, 3, 4, 5, 6, 7, 8, 11, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31
    };

    static Delimiters of(TextOptions options) {
        if (!Set.of("\n", "10").contains(options.text("line.delim", "\n"))) {
            throw options.invalid("line.delim", "only a line feed");
        }
        byte[] levels = DEFAULTS.clone();
        levels[0] = byteOf(options, levels[0], "field.delim", "serialization.format");
        // Hive misspelled this property until version 3.
        levels[1] = byteOf(options, levels[1], "collection.delim", "colelction.delim");
        levels[2] = byteOf(options, levels[2], "mapkey.delim");
        return new Delimiters(
                Bytes.of(levels),
                options.has("escape.delim") ? byteOf(options, (byte) '\\', "escape.delim") : NO_ESCAPE,
                options.flag("serialization.escape.crlf", false),
                options.flag("serialization.last.column.takes.rest", false),
                Bytes.utf8(options.text("serialization.null.format", "\\N")));
    }

    byte at(int level) {
        if (level >= levels.length()) {
            throw SkepException.unsupported("Hive text nested more than %d delimiters deep".formatted(levels.length()));
        }
        return levels.byteAt(level);
    }

    boolean holds(byte value) {
        return at(0) == value || at(1) == value || at(2) == value;
    }

    /** The first delimiter of a level that is not escaped, or {@code end}. */
    int find(byte[] data, int start, int end, int level) {
        byte delimiter = at(level);
        if (escape == NO_ESCAPE) {
            return ByteSearch.find(data, start, end, delimiter);
        }
        int at = ByteSearch.findEither(data, start, end, delimiter, (byte) escape);
        while (at < end && data[at] != delimiter) {
            at = ByteSearch.findEither(data, at + 2, end, delimiter, (byte) escape);
        }
        return at;
    }

    /** Escapes stay in the fields, since they may be meant for an inner level. */
    FieldSplitter splitter(int columns) {
        int lastCut = lastTakesRest ? columns - 1 : Integer.MAX_VALUE;
        return (data, start, end, wanted, fields) -> {
            fields.clear();
            int at = start;
            while (fields.size() < wanted && at <= end) {
                int stop = fields.size() == lastCut ? end : find(data, at, end, 0);
                fields.add(at, stop);
                at = stop + 1;
            }
            return at < end;
        };
    }

    /** As in Hive, a number is a byte's value, and of other text only the first character counts. */
    private static byte byteOf(TextOptions options, byte fallback, String... names) {
        String text = options.find(names);
        if (text == null || text.isEmpty()) {
            return fallback;
        }
        int value = text.matches("-?\\d{1,3}") && Integer.parseInt(text) <= Byte.MAX_VALUE
                ? Integer.parseInt(text)
                : text.charAt(0);
        if (value < 0 || value > Byte.MAX_VALUE) {
            throw options.with(names[0], text).invalid(names[0], "an ASCII character (the format csv takes any)");
        }
        return (byte) value;
    }
}
