package io.skep.server.thrift;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a transport knows of its client.
 *
 * @param login the user whose password the transport has checked, if it has a way to
 * @param presets settings for each session that the client opens
 */
public record Caller(Route route, @Nullable String login, Map<String, String> presets) {
    static final String PROXY_USER = "hive.server2.proxy.user";

    /** How the calls arrive. */
    public enum Route {
        SOCKET,
        HTTP,
        /** From a process that may write to the data folder, and so needs no login. */
        LOCAL
    }

    public static Caller onSocket(@Nullable String login) {
        return new Caller(Route.SOCKET, login, Map.of());
    }

    /** {@code proxyUser} is the one under whose name the client asks to work. */
    public static Caller overHttp(@Nullable String login, @Nullable String proxyUser) {
        return new Caller(Route.HTTP, login, proxyUser == null ? Map.of() : Map.of(PROXY_USER, proxyUser));
    }

    public static Caller local(Map<String, String> settings) {
        return new Caller(Route.LOCAL, null, Map.copyOf(settings));
    }
}
