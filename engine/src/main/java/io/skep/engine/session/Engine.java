package io.skep.engine.session;

import io.skep.engine.codegen.ClassCache;
import io.skep.engine.command.FileFormats;
import io.skep.engine.command.SessionState;
import io.skep.engine.execution.ExecutionResources;
import io.skep.engine.execution.pipeline.Scheduler;
import io.skep.engine.memory.MemoryPool;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Setting;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.parquet.ParquetFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What all sessions share: threads, memory, compiled classes and file footers. */
public final class Engine implements AutoCloseable {
    private final Settings settings;
    private final ExecutionResources resources;
    private final FileFormats formats = new FileFormats(List.of(new ParquetFormat()));
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();

    /** {@code settings} are the defaults of every session. Fails if one of the engine's has an invalid value. */
    public Engine(Settings settings) {
        for (Setting<?> setting : EngineSettings.ALL) {
            settings.get(setting);
        }
        this.settings = settings;
        this.resources = new ExecutionResources(
                new Scheduler(settings.get(EngineSettings.THREADS)),
                new MemoryPool(settings.get(EngineSettings.MEMORY_LIMIT)),
                new ClassCache());
    }

    public Session openSession(String user) {
        Session session = new Session(new SessionState(settings, user), formats, resources, sessions::remove);
        sessions.add(session);
        return session;
    }

    /** The bytes that running queries have reserved. */
    public long reservedMemory() {
        return resources.memory().reserved();
    }

    /** How many classes have been compiled since the start. */
    public long compiledClasses() {
        return resources.classes().compilations();
    }

    /** Stops the threads. Statements that still run are cancelled. */
    @Override
    public void close() {
        sessions.forEach(Session::close);
        resources.scheduler().close();
    }
}
