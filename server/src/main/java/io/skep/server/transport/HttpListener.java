package io.skep.server.transport;

import io.skep.engine.setting.Settings;
import io.skep.server.config.ServerSettings;
import io.skep.server.config.StartupException;
import io.skep.server.session.SessionManager;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.ServerSocketChannel;
import java.util.concurrent.Executors;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The HTTP port. Jetty is loaded only when one is made. */
public final class HttpListener implements AutoCloseable {
    /** Passwords can be tokens of some kilobytes, and Node's client adds each new cookie to its old ones. */
    private static final int MAX_HEADER_BYTES = 64 << 10;

    private final Settings settings;
    private final ServerSocket socket;
    private final Server jetty = new Server(threads());

    /** Fails with a {@link StartupException} if the address cannot be had. */
    public HttpListener(Settings settings) {
        this.settings = settings;
        socket = Sockets.listen(() -> ServerSocketChannel.open().socket(), settings, ServerSettings.HTTP_PORT);
    }

    public InetAddress address() {
        return socket.getInetAddress();
    }

    public int port() {
        return socket.getLocalPort();
    }

    /** Accepts clients on threads of its own, which keep the JVM alive. */
    public void serve(SessionManager sessions) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        // The path is never read, so no spelling of it can mislead.
        http.setUriCompliance(UriCompliance.UNSAFE);
        ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
        connector.setIdleTimeout(settings.get(ServerSettings.HTTP_IDLE_TIME).toMillis());
        jetty.addConnector(connector);
        jetty.setHandler(new HttpCalls(sessions, settings));
        try {
            connector.open(socket.getChannel());
            jetty.start();
        } catch (Exception failure) {
            throw new StartupException("Cannot serve HTTP on port %d: %s".formatted(port(), failure), failure);
        }
    }

    @Override
    public void close() {
        Sockets.closeQuietly(jetty::stop);
        Sockets.closeQuietly(socket);
    }

    /** A call may wait for hours, so each has a virtual thread. */
    private static QueuedThreadPool threads() {
        QueuedThreadPool pool = new QueuedThreadPool();
        pool.setName("skep-http");
        pool.setMinThreads(2);
        pool.setVirtualThreadsExecutor(Executors.newVirtualThreadPerTaskExecutor());
        return pool;
    }
}
