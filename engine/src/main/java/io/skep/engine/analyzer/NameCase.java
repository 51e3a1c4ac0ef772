package io.skep.engine.analyzer;

import io.skep.engine.setting.DialectSettings;
import io.skep.engine.setting.Settings;
import java.util.Locale;

/** Whether two names that differ only in case are the same. */
enum NameCase {
    IGNORED,
    SIGNIFICANT;

    static NameCase of(Settings settings) {
        return settings.get(DialectSettings.CASE_SENSITIVE) ? SIGNIFICANT : IGNORED;
    }

    boolean same(String first, String second) {
        return this == IGNORED ? first.equalsIgnoreCase(second) : first.equals(second);
    }

    /** Equal for names that are the same. */
    String key(String name) {
        return this == IGNORED ? name.toLowerCase(Locale.ROOT) : name;
    }
}
