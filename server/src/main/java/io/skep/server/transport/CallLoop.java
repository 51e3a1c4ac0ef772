package io.skep.server.transport;

import io.skep.server.thrift.Call;
import io.skep.server.thrift.Dispatcher;
import java.net.ProtocolException;
import java.util.concurrent.Semaphore;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TMessage;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.transport.TTransportException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers the calls on one stream.
 *
 * <p>They are answered in order, each on a virtual thread of its own. The loop meanwhile goes back to reading, and so
 * sees at once when a client cancels, or goes away, in the middle of a long call.
 */
final class CallLoop {
    private static final Logger LOG = LoggerFactory.getLogger(CallLoop.class);

    private final StreamTransport transport;
    private final Dispatcher dispatcher;
    private final AutoCloseable peer;
    private final Semaphore answering = new Semaphore(1);

    /** Closing {@code peer} hangs up on the client. */
    CallLoop(StreamTransport transport, Dispatcher dispatcher, AutoCloseable peer) {
        this.transport = transport;
        this.dispatcher = dispatcher;
        this.peer = peer;
    }

    /**
     * Returns when the client has gone.
     *
     * @throws ProtocolException after the client was told what is wrong
     */
    void run() throws ProtocolException, TException {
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
            transport.flush();
        } catch (TTransportException gone) {
            LOG.debug("Lost {}", peer, gone);
            Sockets.closeQuietly(peer);
        } catch (TException | RuntimeException | Error failure) {
            // Rows may have been lost with the reply, so the client must not go on as if nothing had happened.
            LOG.error("Cannot answer {}", peer, failure);
            Sockets.closeQuietly(peer);
        } finally {
            answering.release();
        }
    }
}
