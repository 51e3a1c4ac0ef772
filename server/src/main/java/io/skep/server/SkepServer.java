package io.skep.server;

import io.skep.engine.session.Engine;
import io.skep.engine.setting.Settings;
import io.skep.server.session.SessionManager;
import io.skep.server.transport.Listener;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Set;

/** An engine behind a port. */
public final class SkepServer implements AutoCloseable {
    private static final Set<String> LOCALHOST = Set.of("127.0.0.1", "0.0.0.0", "0:0:0:0:0:0:0:0");

    private final Listener listener;
    private final Engine engine;
    private final SessionManager sessions;

    /** Starts serving. */
    public SkepServer(Settings settings) {
        listener = new Listener(settings);
        try {
            engine = new Engine(settings);
        } catch (RuntimeException failure) {
            listener.close();
            throw failure;
        }
        sessions = new SessionManager(engine, settings);
        listener.serve(sessions);
    }

    public int port() {
        return listener.port();
    }

    /** The JDBC URL for a client on this machine. */
    public String url() {
        InetAddress address = listener.address();
        String host = address.getHostAddress();
        if (LOCALHOST.contains(host)) {
            host = "localhost";
        } else if (address instanceof Inet6Address) {
            host = "[" + host + "]";
        }
        return "jdbc:hive2://" + host + ":" + port();
    }

    void warmUpInBackground() {
        Thread.ofPlatform().name("skep-warm-up").daemon().start(() -> WarmUp.run(engine));
    }

    boolean isOpenToNetwork() {
        return !listener.address().isLoopbackAddress();
    }

    /** Frees the port, lets running statements finish for the grace period, and stops. */
    public void stopGracefully() {
        listener.stopAccepting();
        try {
            sessions.drain();
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
        close();
    }

    /** Stops at once. */
    @Override
    public void close() {
        listener.close();
        sessions.close();
        engine.close();
    }
}
