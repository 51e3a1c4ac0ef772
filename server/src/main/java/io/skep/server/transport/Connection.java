package io.skep.server.transport;

import io.skep.server.session.SessionManager;
import io.skep.server.thrift.Caller;
import io.skep.server.thrift.Dispatcher;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import org.apache.thrift.TException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One client's socket on the binary port, whose first byte tells how the client will speak. */
final class Connection {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int BARE_THRIFT = 0x80;
    private static final int TLS_HANDSHAKE = 0x16;
    private static final Duration LINGER = Duration.ofSeconds(2);
    private static final String HTTP_REFUSAL = """
            HTTP/1.1 501 Not Implemented\r
            Content-Type: text/plain\r
            Connection: close\r
            \r
            This port speaks HiveServer2's binary transport. Connect without transportMode=http.
            """;

    private final Socket socket;
    private final SessionManager sessions;
    private final int maxMessageBytes;

    Connection(Socket socket, SessionManager sessions, int maxMessageBytes) {
        this.socket = socket;
        this.sessions = sessions;
        this.maxMessageBytes = maxMessageBytes;
    }

    /** Returns when the client has gone, or has broken the protocol. */
    void serve() {
        try {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            try {
                chooseTransport(new DataInputStream(new BufferedInputStream(socket.getInputStream())));
            } catch (ProtocolException refusal) {
                LOG.info("Refused {}: {}", socket.getRemoteSocketAddress(), refusal.getMessage());
                linger();
            }
        } catch (IOException | TException gone) {
            LOG.debug("Lost {}", socket.getRemoteSocketAddress(), gone);
        }
    }

    private void chooseTransport(DataInputStream in) throws IOException, TException {
        OutputStream out = socket.getOutputStream();
        in.mark(1);
        int first = in.readUnsignedByte();
        in.reset();
        switch (first) {
            case SaslPlain.START -> serveCalls(in, true, SaslPlain.accept(in, out, sessions.logins()));
            case BARE_THRIFT -> serveCalls(in, false, null);
            case TLS_HANDSHAKE -> throw new ProtocolException("The client speaks TLS, and this port does not.");
            case 'G', 'H', 'P' -> {
                out.write(HTTP_REFUSAL.getBytes(StandardCharsets.US_ASCII));
                throw new ProtocolException("The client speaks HTTP, and this port does not.");
            }
            default -> throw new ProtocolException("The client speaks neither SASL nor Thrift's binary protocol.");
        }
    }

    private void serveCalls(DataInputStream in, boolean framed, @Nullable String login) throws IOException, TException {
        StreamTransport transport = new StreamTransport(in, socket.getOutputStream()::write, framed, maxMessageBytes);
        new CallLoop(transport, new Dispatcher(sessions, Caller.onSocket(login)), socket).run();
    }

    /** Closing a socket with unread input resets it, and the client might then never see why it was refused. */
    private void linger() throws IOException {
        socket.shutdownOutput();
        socket.setSoTimeout((int) LINGER.toMillis());
        Instant deadline = Instant.now().plus(LINGER);
        InputStream in = socket.getInputStream();
        byte[] discarded = new byte[8192];
        int count = 0;
        while (count >= 0 && Instant.now().isBefore(deadline)) {
            count = in.read(discarded);
        }
    }
}
