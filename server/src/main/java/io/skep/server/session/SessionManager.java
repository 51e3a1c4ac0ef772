package io.skep.server.session;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.session.Engine;
import io.skep.engine.session.RunningStatement;
import io.skep.engine.session.Session;
import io.skep.engine.setting.Settings;
import io.skep.server.config.ServerSettings;
import io.skep.server.operation.Handle;
import io.skep.server.operation.Operation;
import io.skep.server.operation.Threads;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All open sessions and operations. Any thread may call it. */
public final class SessionManager implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SessionManager.class);
    private static final Duration DRAIN_POLL = Duration.ofMillis(50);

    private final Engine engine;
    private final Settings settings;
    private final Threads threads = new Threads();
    private final Map<Handle, ClientSession> sessions = new ConcurrentHashMap<>();
    private final Map<Handle, OwnedOperation> operations = new ConcurrentHashMap<>();
    private final AtomicInteger beingPrepared = new AtomicInteger();
    private volatile boolean stopping;

    public SessionManager(Engine engine, Settings settings) {
        this.engine = engine;
        this.settings = settings;
    }

    /** If {@code configure} fails, no session is opened. */
    public ClientSession open(String user, int protocolVersion, Consumer<Session> configure) {
        refuseIfStopping();
        Session engineSession = engine.openSession(user);
        try {
            configure.accept(engineSession);
        } catch (RuntimeException failure) {
            engineSession.close();
            throw failure;
        }
        ClientSession session = new ClientSession(engineSession, protocolVersion, settings, threads);
        sessions.put(session.handle(), session);
        LOG.debug("Opened session {}", session.handle());
        return session;
    }

    public ClientSession session(Handle handle) {
        ClientSession session = sessions.get(handle);
        if (session == null) {
            throw new SkepException(
                    ErrorClass.INVALID_HANDLE,
                    "SESSION_NOT_FOUND",
                    // Pools and drivers look for the first two words to decide on reconnecting.
                    ("Invalid SessionHandle %s: the session was closed, lost its connection, or was opened before the"
                                    + " server restarted. Connect again.")
                            .formatted(handle));
        }
        return session;
    }

    public OwnedOperation operation(Handle handle) {
        OwnedOperation owned = operations.get(handle);
        if (owned == null) {
            throw new SkepException(
                    ErrorClass.INVALID_HANDLE,
                    "OPERATION_NOT_FOUND",
                    "Invalid OperationHandle %s: the statement or its session was closed.".formatted(handle));
        }
        return owned;
    }

    /**
     * Starts a statement, and returns once it is known to be valid.
     *
     * @param overlay settings for this statement alone
     * @param timeout zero for none
     */
    public Operation execute(ClientSession session, String sql, Map<String, String> overlay, Duration timeout) {
        beingPrepared.incrementAndGet();
        try {
            refuseIfStopping();
            Operation operation = register(session, session.prepare(sql, overlay, timeout));
            threads.start(operation::run);
            return operation;
        } finally {
            beingPrepared.decrementAndGet();
        }
    }

    /** Makes a finished operation of a metadata query. */
    public Operation answer(ClientSession session, Function<Session, RunningStatement> query) {
        RunningStatement rows = threads.call(() -> query.apply(session.engineSession()));
        Operation operation = register(session, session.prepare(rows));
        operation.run();
        return operation;
    }

    /** Does nothing if the operation is closed already, since clients repeat the call. */
    public void closeOperation(Handle handle) {
        OwnedOperation owned = operations.remove(handle);
        if (owned != null) {
            owned.session().forget(owned.operation());
            owned.operation().close();
        }
    }

    public void closeSession(ClientSession session) {
        if (sessions.remove(session.handle()) != null) {
            session.close().forEach(operation -> operations.remove(operation.handle()));
            LOG.debug("Closed session {}", session.handle());
        }
    }

    /** Notes that one more connection uses the session. */
    public void connected(ClientSession session) {
        session.connected();
    }

    /** When its last connection is gone, a session is closed unless its client comes back soon. */
    public void disconnected(ClientSession session) {
        session.disconnected(settings.get(ServerSettings.DISCONNECT_GRACE), () -> {
            LOG.info("Closing session {}, whose client went away", session.handle());
            closeSession(session);
        });
    }

    /** Refuses new work, and waits up to the grace period for the work under way. What is left is cancelled. */
    public void drain() throws InterruptedException {
        stopping = true;
        Instant deadline = Instant.now().plus(settings.get(ServerSettings.SHUTDOWN_GRACE));
        while (isBusy() && Instant.now().isBefore(deadline)) {
            Thread.sleep(DRAIN_POLL);
        }
        boolean cutShort = isBusy();
        operations.values().forEach(owned -> owned.operation().cancel("The server is stopping."));
        if (cutShort) {
            LOG.warn("Cancelled the statements that outlasted {}", ServerSettings.SHUTDOWN_GRACE.key());
            // Lets the waiting clients hear why before their sockets close.
            Thread.sleep(DRAIN_POLL);
        }
    }

    @Override
    public void close() {
        sessions.values().forEach(this::closeSession);
        threads.close();
    }

    private Operation register(ClientSession session, Operation operation) {
        operations.put(operation.handle(), new OwnedOperation(session, operation));
        if (session.isClosed()) {
            operations.remove(operation.handle());
        }
        return operation;
    }

    private boolean isBusy() {
        return beingPrepared.get() > 0
                || operations.values().stream()
                        .anyMatch(owned -> owned.operation().isBusy());
    }

    private void refuseIfStopping() {
        if (stopping) {
            throw new SkepException(ErrorClass.OPERATION_CANCELED, "The server is stopping, and takes no new work.");
        }
    }
}
