package io.skep.engine.function;

import io.skep.engine.setting.Settings;
import java.io.Serializable;
import java.time.Instant;

/** What stays the same throughout one statement. */
public record QueryEnvironment(Settings settings, Instant startTime, String user, String database)
        implements Serializable {
    public QueryEnvironment with(Settings changed) {
        return new QueryEnvironment(changed, startTime, user, database);
    }
}
