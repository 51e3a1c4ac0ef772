package io.skep.engine.source.file;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A folder named {@code column=value}. The value is null for Hive's name for NULL. */
public record PartitionFolder(String column, @Nullable String value) {
    private static final String NULL_VALUE = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    /** Returns null for the name of an ordinary folder. */
    public static @Nullable PartitionFolder parse(String name) {
        int equals = name.indexOf('=');
        if (equals < 0) {
            return null;
        }
        if (equals == 0 || equals == name.length() - 1) {
            throw new SkepException(
                    equals == 0 ? ErrorClass.EMPTY_PARTITION_COLUMN_NAME : ErrorClass.EMPTY_PARTITION_COLUMN_VALUE,
                    "The partition folder '%s' must be named column=value.".formatted(name));
        }
        String value = name.substring(equals + 1);
        return new PartitionFolder(
                unescape(name.substring(0, equals)), value.equals(NULL_VALUE) ? null : unescape(value));
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
