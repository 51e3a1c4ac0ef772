package io.skep.engine.session;

import io.skep.engine.error.SkepException;
import io.skep.engine.setting.Settings;
import java.util.function.Consumer;

/** One client's settings, current database, temporary views and functions. Any thread may call it. */
@SuppressWarnings("DoNotCallSuggester")
public final class Session implements AutoCloseable {
    private volatile Settings settings;
    private final String user;

    Session(Settings settings, String user) {
        this.settings = settings;
        this.user = user;
    }

    public String user() {
        return user;
    }

    public Settings settings() {
        return settings;
    }

    /** As {@code SET key=value}. A key that starts with {@code hivevar:} sets a variable. */
    public void set(String key, String value) {
        settings = settings.with(key, value);
    }

    /** As {@code USE name}. */
    public void useDatabase(String name) {}

    /**
     * Parses and analyzes one statement, and so fails on bad syntax and unknown names. Nothing runs yet.
     *
     * @param log takes lines for the client's operation log, from any thread
     */
    public RunningStatement prepare(String sql, Consumer<String> log) {
        throw SkepException.unsupported("statements");
    }

    /** Cancels the statements that are still open. */
    @Override
    public void close() {}
}
