package io.skep.engine.source.file;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.Setting;
import io.skep.engine.setting.SettingParsers;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.FileRequest;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The options of a table or view, and the settings that they fall back on.
 *
 * @param values with keys in lower case
 */
public record FileOptions(Map<String, String> values, Settings settings) implements Serializable {
    /** Takes keys in any case. */
    public FileOptions {
        Map<String, String> lowered = new HashMap<>();
        values.forEach((key, value) -> lowered.put(key.toLowerCase(Locale.ROOT), value));
        values = Map.copyOf(lowered);
    }

    public static FileOptions of(FileRequest request) {
        return new FileOptions(request.options(), request.settings());
    }

    public @Nullable String text(String name) {
        return values.get(name.toLowerCase(Locale.ROOT));
    }

    public boolean flag(String name, boolean fallback) {
        return parse(name, SettingParsers::flag, fallback);
    }

    /** An option that overrides one of the session's settings. */
    public <T> T get(String name, Setting<T> setting) {
        return parse(name, setting.parser(), settings.get(setting));
    }

    /** {@code parser} throws {@link IllegalArgumentException} saying what it expects. */
    public <T> T parse(String name, Function<String, T> parser, T fallback) {
        String text = text(name);
        try {
            return text == null ? fallback : parser.apply(text.strip());
        } catch (IllegalArgumentException invalid) {
            throw new SkepException(
                    ErrorClass.INVALID_OPTIONS,
                    "'%s' is not a value for the option %s, which takes %s."
                            .formatted(text, name, invalid.getMessage()));
        }
    }
}
