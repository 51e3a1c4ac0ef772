package io.skep.server.transport;

import io.skep.server.session.SessionManager;
import io.skep.server.thrift.Call;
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
import java.util.concurrent.Semaphore;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TMessage;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.transport.TTransportException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One client's socket.
 *
 * <p>Calls are answered in order, each on a virtual thread of its own. The connection's thread meanwhile goes back to
 * reading, and so sees at once when a client goes away in the middle of a long call.
 */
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
    private final Semaphore answering = new Semaphore(1);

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
            case SaslPlain.START -> {
                String login = SaslPlain.accept(in, out);
                serveCalls(new StreamTransport(in, out, true, maxMessageBytes), login);
            }
            case BARE_THRIFT -> serveCalls(new StreamTransport(in, out, false, maxMessageBytes), null);
            case TLS_HANDSHAKE -> throw new ProtocolException("The client speaks TLS, and this port does not.");
            case 'G', 'H', 'P' -> {
                out.write(HTTP_REFUSAL.getBytes(StandardCharsets.US_ASCII));
                throw new ProtocolException("The client speaks HTTP, and this port does not.");
            }
            default -> throw new ProtocolException("The client speaks neither SASL nor Thrift's binary protocol.");
        }
    }

    private void serveCalls(StreamTransport transport, @Nullable String login) throws ProtocolException, TException {
        Dispatcher dispatcher = new Dispatcher(sessions, login);
        TProtocol in = new TBinaryProtocol(transport, true, true);
        TProtocol out = new TBinaryProtocol(transport);
        TMessage message = new TMessage();
        try {
            while (true) {
                transport.resetMessageSizeAndConsumedBytes();
                message = in.readMessageBegin();
                Call call = dispatcher.read(message, in);
                answering.acquireUninterruptibly();
                Thread.startVirtualThread(() -> answer(call, out));
            }
        } catch (TException failure) {
            dispatcher.disconnect();
            answering.acquireUninterruptibly();
            if (failure instanceof TTransportException end && end.getType() == TTransportException.END_OF_FILE) {
                return;
            }
            Dispatcher.refusal(message, String.valueOf(failure.getMessage())).write(out);
            transport.flush();
            // The reason may quote the request, which is not for the log.
            throw new ProtocolException("A request was malformed or too large.");
        } finally {
            dispatcher.disconnect();
        }
    }

    private void answer(Call call, TProtocol out) {
        try {
            call.answer().write(out);
            out.getTransport().flush();
        } catch (TTransportException gone) {
            LOG.debug("Lost {}", socket.getRemoteSocketAddress(), gone);
            hangUp();
        } catch (TException | RuntimeException | Error failure) {
            // Rows may have been lost with the reply, so the client must not go on as if nothing had happened.
            LOG.error("Cannot answer {}", socket.getRemoteSocketAddress(), failure);
            hangUp();
        } finally {
            answering.release();
        }
    }

    private void hangUp() {
        try {
            socket.close();
        } catch (IOException failure) {
            LOG.debug("Cannot close {}", socket, failure);
        }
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
