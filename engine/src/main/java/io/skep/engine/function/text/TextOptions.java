package io.skep.engine.function.text;

import static java.util.Objects.requireNonNullElse;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.datetime.DatetimeParser;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of a text source or function, and the settings that they fall back on.
 *
 * @param values with keys in lower case
 */
public record TextOptions(Map<String, String> values, Settings settings) implements Serializable {
    /** Takes keys in any case. */
    public TextOptions {
        Map<String, String> lowered = new HashMap<>();
        values.forEach((key, value) -> lowered.put(key.toLowerCase(Locale.ROOT), value));
        values = Map.copyOf(lowered);
    }

    /** The value of the first of these options that is given. */
    public @Nullable String find(String... names) {
        for (String name : names) {
            String value = values.get(name.toLowerCase(Locale.ROOT));
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    public boolean has(String... names) {
        return find(names) != null;
    }

    public String text(String name, String fallback) {
        return requireNonNullElse(find(name), fallback);
    }

    public boolean flag(String name, boolean fallback) {
        return switch (text(name, String.valueOf(fallback)).strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw invalid(name, "true or false");
        };
    }

    public int count(String name, int fallback) {
        String text = text(name, String.valueOf(fallback)).strip();
        if (!text.matches("\\d{1,9}")) {
            throw invalid(name, "a whole number that is not negative");
        }
        return Integer.parseInt(text);
    }

    public <E extends Enum<E>> E choice(String name, E fallback) {
        E[] choices = fallback.getDeclaringClass().getEnumConstants();
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text(name, fallback.name()).strip())) {
                return choice;
            }
        }
        throw invalid(name, "one of " + Arrays.toString(choices));
    }

    public TextOptions with(String name, String value) {
        Map<String, String> changed = new HashMap<>(values);
        changed.put(name.toLowerCase(Locale.ROOT), value);
        return new TextOptions(changed, settings);
    }

    public TextOptions withDefault(String name, String value) {
        return has(name) ? this : with(name, value);
    }

    public TextOptions without(String... names) {
        Map<String, String> changed = new HashMap<>(values);
        Stream.of(names).forEach(name -> changed.remove(name.toLowerCase(Locale.ROOT)));
        return new TextOptions(changed, settings);
    }

    /** As in Spark, a mode that is not known counts as PERMISSIVE. */
    public ParseMode mode() {
        return switch (text("mode", "").strip().toUpperCase(Locale.ROOT)) {
            case "FAILFAST" -> ParseMode.FAILFAST;
            case "DROPMALFORMED" -> ParseMode.DROPMALFORMED;
            default -> ParseMode.PERMISSIVE;
        };
    }

    public String corruptColumn() {
        return text("columnNameOfCorruptRecord", settings.get(EngineSettings.CORRUPT_RECORD_COLUMN));
    }

    /** The place of the column that takes the text of a malformed record, or -1. */
    public int corruptColumnIn(StructType schema) {
        int place = schema.fields().stream().map(Field::name).toList().indexOf(corruptColumn());
        if (place >= 0 && schema.fields().get(place).type() != SimpleType.STRING) {
            throw new SkepException(
                    ErrorClass.INVALID_CORRUPT_RECORD_TYPE,
                    "The column `%s` takes malformed records, so it must be a STRING.".formatted(corruptColumn()));
        }
        return place;
    }

    public ZoneId zone() {
        String name = find("timeZone");
        return name == null ? settings.get(EngineSettings.TIME_ZONE) : DatetimeParser.zoneNamed(name);
    }

    public Locale locale() {
        return Locale.forLanguageTag(text("locale", "en-US"));
    }

    /** {@code expected} completes "which takes". */
    public SkepException invalid(String name, String expected) {
        return new SkepException(
                ErrorClass.INVALID_OPTIONS,
                "'%s' is not a value for the option %s, which takes %s.".formatted(find(name), name, expected));
    }
}
