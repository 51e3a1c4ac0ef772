package io.skep.jdbc.transport;

import io.skep.jdbc.url.Address;
import io.skep.jdbc.url.ConnectionUrl;
import java.io.IOException;
import java.sql.SQLException;
import javax.net.ssl.SSLContext;

/** Opens wires to one server. A timeout of zero is none, here as in the whole package. */
public interface Dialer {
    static Dialer of(ConnectionUrl url, Address address) throws SQLException {
        SSLContext tls = url.usesTls() ? Tls.contextFor(url) : null;
        return url.usesHttp() ? new HttpDialer(url, address, tls) : new SocketDialer(url, address, tls);
    }

    static Dialer embedded(ConnectionUrl url) throws SQLException {
        return new EmbeddedDialer(url);
    }

    Wire dial(int timeoutMillis) throws IOException;

    /** Names the server in messages. */
    String peer();

    /** Frees what the wires shared. They are closed first. */
    default void close() {}
}
