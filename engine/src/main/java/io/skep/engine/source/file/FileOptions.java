package io.skep.engine.source.file;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.Setting;
import io.skep.engine.setting.SettingParsers;
import io.skep.engine.source.FileRequest;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the options of a request, whose names may be in any case. */
public final class FileOptions {
    private FileOptions() {}

    public static @Nullable String text(FileRequest request, String name) {
        return request.options().get(name.toLowerCase(Locale.ROOT));
    }

    public static boolean flag(FileRequest request, String name, boolean fallback) {
        return parse(request, name, SettingParsers::flag, fallback);
    }

    /** An option that overrides one of the session's settings. */
    public static <T> T get(FileRequest request, String name, Setting<T> setting) {
        return parse(request, name, setting.parser(), request.settings().get(setting));
    }

    private static <T> T parse(FileRequest request, String name, Function<String, T> parser, T fallback) {
        String text = text(request, name);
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
