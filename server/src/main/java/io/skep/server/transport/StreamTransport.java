package io.skep.server.transport;

import io.skep.server.config.ServerSettings;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.thrift.TConfiguration;
import org.apache.thrift.transport.TEndpointTransport;
import org.apache.thrift.transport.TTransportException;

/**
 * Thrift messages over a stream, bare or each in a frame. One thread may read while another writes.
 *
 * <p>A reply is gathered whole and sent by {@link #flush()}, so a failure half way through it sends nothing.
 */
final class StreamTransport extends TEndpointTransport {
    private static final int FRAME_HEADER_BYTES = Integer.BYTES;
    private static final int IDLE_BUFFER_BYTES = 4 << 10;

    /** Takes each reply whole. */
    interface Output {
        void write(byte[] bytes, int start, int length) throws IOException;
    }

    private final DataInputStream in;
    private final Output out;
    private final boolean framed;
    private int leftInFrame;
    private byte[] reply = new byte[IDLE_BUFFER_BYTES];
    private int replyEnd = FRAME_HEADER_BYTES;

    StreamTransport(DataInputStream in, Output out, boolean framed, int maxMessageBytes) throws TTransportException {
        super(TConfiguration.custom().setMaxMessageSize(maxMessageBytes).build());
        this.in = in;
        this.out = out;
        this.framed = framed;
    }

    @Override
    public int read(byte[] target, int start, int length) throws TTransportException {
        checkReadBytesAvailable(length);
        try {
            while (framed && leftInFrame == 0) {
                leftInFrame = in.readInt();
            }
            if (leftInFrame < 0) {
                throw new TTransportException(TTransportException.CORRUPTED_DATA, "A frame has a negative length.");
            }
            int count = framed ? Math.min(length, leftInFrame) : length;
            in.readFully(target, start, count);
            leftInFrame -= framed ? count : 0;
            countConsumedMessageBytes(count);
            return count;
        } catch (IOException gone) {
            throw new TTransportException(TTransportException.END_OF_FILE, gone);
        }
    }

    /** The protocol asks this before it allocates a string or a list. */
    @Override
    public void checkReadBytesAvailable(long bytes) throws TTransportException {
        if (bytes < 0 || bytes > remainingMessageSize) {
            throw new TTransportException(
                    TTransportException.MESSAGE_SIZE_LIMIT,
                    "The request is larger than the %d bytes that %s allows."
                            .formatted(getMaxMessageSize(), ServerSettings.MAX_MESSAGE_SIZE.key()));
        }
    }

    @Override
    public void write(byte[] source, int start, int length) {
        int end = Math.addExact(replyEnd, length);
        if (end > reply.length) {
            reply = Arrays.copyOf(reply, Math.max(end, 2 * reply.length));
        }
        System.arraycopy(source, start, reply, replyEnd, length);
        replyEnd = end;
    }

    @Override
    public void flush() throws TTransportException {
        ByteBuffer.wrap(reply).putInt(replyEnd - FRAME_HEADER_BYTES);
        int start = framed ? 0 : FRAME_HEADER_BYTES;
        try {
            out.write(reply, start, replyEnd - start);
        } catch (IOException gone) {
            throw new TTransportException(TTransportException.END_OF_FILE, gone);
        }
        // A large buffer serves a run of large pages, and goes with the first small reply after them.
        if (replyEnd <= IDLE_BUFFER_BYTES && reply.length > IDLE_BUFFER_BYTES) {
            reply = new byte[IDLE_BUFFER_BYTES];
        }
        replyEnd = FRAME_HEADER_BYTES;
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void open() {
        // The socket is open already.
    }

    @Override
    public void close() {
        // The listener closes the socket.
    }
}
