package io.skep.server.session;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.session.RunningStatement;
import io.skep.engine.session.Session;
import io.skep.engine.setting.Setting;
import io.skep.engine.setting.Settings;
import io.skep.server.config.ServerSettings;
import io.skep.server.operation.Handle;
import io.skep.server.operation.Operation;
import io.skep.server.operation.OperationLog;
import io.skep.server.operation.Threads;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One client's engine session and open operations. Any thread may call it. */
public final class ClientSession {
    private final Handle handle = Handle.random();
    private final Session engineSession;
    private final int protocolVersion;
    private final Settings serverSettings;
    private final long keptResultBytes;
    private final Threads threads;
    private final Set<Operation> operations = new HashSet<>();
    private boolean closed;
    private int connections;
    private @Nullable Future<?> expiry;

    ClientSession(Session engineSession, int protocolVersion, Settings serverSettings, Threads threads) {
        this.engineSession = engineSession;
        this.protocolVersion = protocolVersion;
        this.serverSettings = serverSettings;
        this.keptResultBytes = serverSettings.get(ServerSettings.KEPT_RESULT_SIZE);
        this.threads = threads;
    }

    public Handle handle() {
        return handle;
    }

    public Session engineSession() {
        return engineSession;
    }

    /** The version of the protocol that was agreed, from 1 to 10. */
    public int protocolVersion() {
        return protocolVersion;
    }

    /** Parses and analyzes a statement. {@code clientTimeout} is zero for none. */
    Operation prepare(String sql, Map<String, String> overlay, Duration clientTimeout) {
        Settings settings = engineSession.settings();
        for (Map.Entry<String, String> entry : overlay.entrySet()) {
            settings = settings.with(entry.getKey(), entry.getValue());
        }
        OperationLog log = new OperationLog();
        Duration timeout = Stream.of(
                        clientTimeout,
                        timeout(ServerSettings.HIVE_QUERY_TIMEOUT, settings, log),
                        timeout(ServerSettings.SPARK_QUERY_TIMEOUT, settings, log))
                .filter(Duration::isPositive)
                .min(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        RunningStatement statement = threads.call(() -> engineSession.prepare(sql, overlay, log::add));
        return own(new Operation(statement, log, new Operation.Options(settings, timeout, keptResultBytes), threads));
    }

    Operation prepare(RunningStatement answer) {
        Operation.Options options = new Operation.Options(engineSession.settings(), Duration.ZERO, keptResultBytes);
        return own(new Operation(answer, new OperationLog(), options, threads));
    }

    synchronized void forget(Operation operation) {
        operations.remove(operation);
    }

    synchronized boolean isClosed() {
        return closed;
    }

    synchronized void connected() {
        connections++;
        if (expiry != null) {
            expiry.cancel(false);
            expiry = null;
        }
    }

    /** Runs {@code expire} after {@code grace}, unless a connection uses the session by then. */
    synchronized void disconnected(Duration grace, Runnable expire) {
        connections--;
        if (connections == 0 && !closed) {
            expiry = threads.after(grace, expire);
        }
    }

    /** Closes the open operations too, and returns them. */
    List<Operation> close() {
        List<Operation> open;
        synchronized (this) {
            closed = true;
            open = List.copyOf(operations);
            operations.clear();
        }
        open.forEach(Operation::close);
        engineSession.close();
        return open;
    }

    private synchronized Operation own(Operation operation) {
        if (closed) {
            operation.close();
            throw new SkepException(ErrorClass.INVALID_HANDLE, "SESSION_CLOSED", "The session was closed.");
        }
        operations.add(operation);
        return operation;
    }

    /** A bad value must not fail the statement, or the SET that corrects it would fail too. */
    private Duration timeout(Setting<Duration> setting, Settings settings, OperationLog log) {
        try {
            return settings.get(setting);
        } catch (SkepException invalid) {
            log.add("WARN: The server's timeout applies. " + invalid.getMessage());
            return serverSettings.get(setting);
        }
    }
}
