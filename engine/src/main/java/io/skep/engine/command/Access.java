package io.skep.engine.command;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;

/** The one place that decides whether a statement may do what reaches beyond SQL. */
public final class Access {
    private Access() {}

    /** Comes before every look at a jar, and before any user's class is loaded. */
    public static void checkLoadingCode(Settings settings) {
        if (!settings.get(EngineSettings.JAVA_FUNCTIONS)) {
            throw new SkepException(
                    ErrorClass.FORBIDDEN_OPERATION,
                    "This server loads neither jars nor Java functions, since %s is false."
                            .formatted(EngineSettings.JAVA_FUNCTIONS.key()));
        }
    }
}
