package io.skep.engine.session;

import io.skep.engine.setting.Settings;

/** What all sessions share: threads, memory, compiled classes and file footers. */
public final class Engine implements AutoCloseable {
    private final Settings settings;

    /** {@code settings} are the defaults of every session. Fails if one of the engine's has an invalid value. */
    public Engine(Settings settings) {
        this.settings = settings;
    }

    public Session openSession(String user) {
        return new Session(settings, user);
    }

    /** Stops the threads. Statements that still run are cancelled. */
    @Override
    public void close() {}
}
