package io.skep.engine.function;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;

/** What a cast does with a value that does not fit. */
public enum CastMode {
    /** Fails. */
    ANSI,
    /** Wraps around or gives NULL, as Hive does. */
    LEGACY,
    /** Gives NULL where ANSI would fail. */
    TRY;

    public static CastMode of(Settings settings) {
        return settings.get(EngineSettings.ANSI) ? ANSI : LEGACY;
    }
}
