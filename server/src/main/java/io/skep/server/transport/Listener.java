package io.skep.server.transport;

import io.skep.engine.setting.Settings;
import io.skep.server.config.ServerSettings;
import io.skep.server.config.StartupException;
import io.skep.server.session.SessionManager;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The port. Clients that connect before {@link #serve} is called wait in its backlog. */
public final class Listener implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int BACKLOG = 1024;
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(200);

    private final ServerSocket serverSocket;
    private final int maxMessageBytes;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();

    /** Fails with a {@link StartupException} if the address cannot be had. */
    public Listener(Settings settings) {
        maxMessageBytes = settings.get(ServerSettings.MAX_MESSAGE_SIZE);
        serverSocket = bind(settings.get(ServerSettings.BIND_HOST), settings.get(ServerSettings.PORT));
    }

    public InetAddress address() {
        return serverSocket.getInetAddress();
    }

    public int port() {
        return serverSocket.getLocalPort();
    }

    /** Accepts clients on a thread of its own, which keeps the JVM alive. */
    public void serve(SessionManager sessions) {
        Thread.ofPlatform().name("skep-listener").daemon(false).start(() -> {
            while (!serverSocket.isClosed()) {
                acceptOne(sessions);
            }
        });
    }

    /** Frees the port. Clients that are connected stay so. */
    public void stopAccepting() {
        closeQuietly(serverSocket);
    }

    @Override
    public void close() {
        stopAccepting();
        sockets.forEach(Listener::closeQuietly);
    }

    private void acceptOne(SessionManager sessions) {
        try {
            Socket socket = serverSocket.accept();
            sockets.add(socket);
            Thread.ofVirtual().name("skep-connection-" + socket.getPort()).start(() -> {
                try {
                    new Connection(socket, sessions, maxMessageBytes).serve();
                } finally {
                    sockets.remove(socket);
                    closeQuietly(socket);
                }
            });
        } catch (IOException | OutOfMemoryError failure) {
            if (!serverSocket.isClosed()) {
                // File handles or heap have run out, and may come back.
                LOG.warn("Cannot accept a connection: {}", failure.toString());
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
        }
    }

    private static ServerSocket bind(String host, int port) {
        try {
            return new ServerSocket(port, BACKLOG, InetAddress.getByName(host));
        } catch (UnknownHostException unknown) {
            throw new StartupException(
                    "%s is '%s', which is not a known host.".formatted(ServerSettings.BIND_HOST.key(), host), unknown);
        } catch (IOException failure) {
            if (String.valueOf(failure.getMessage()).contains("in use")) {
                throw new StartupException(
                        "Port %d is already in use. Stop the program that has it, or add --hiveconf %s=ANOTHER_PORT."
                                .formatted(port, ServerSettings.PORT.key()),
                        failure);
            }
            throw new StartupException(
                    "Cannot listen on port %d of %s: %s.".formatted(port, host, failure.getMessage()), failure);
        }
    }

    private static void closeQuietly(AutoCloseable socket) {
        try {
            socket.close();
        } catch (Exception failure) {
            LOG.debug("Cannot close {}", socket, failure);
        }
    }
}
