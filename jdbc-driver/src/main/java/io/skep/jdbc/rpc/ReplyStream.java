package io.skep.jdbc.rpc;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.thrift.TConfiguration;
import org.apache.thrift.transport.TTransport;
import org.apache.thrift.transport.TTransportException;

/** The bytes of one reply, for Thrift's readers, and with direct access for the values of rows. */
final class ReplyStream extends TTransport {
    private static final int BUFFER_BYTES = 32 * 1024;

    /** No sound reply has a list or a string this long, and a corrupt one must not exhaust the heap. */
    private static final int LONGEST = 1 << 30;

    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);

    ReplyStream(InputStream in) {
        this.in = in;
    }

    int peekByte() throws IOException {
        return Byte.toUnsignedInt(with(1).get(buffer.position()));
    }

    /** The buffer, with at least this many bytes to read. */
    ByteBuffer with(int count) throws IOException {
        if (buffer.remaining() < count) {
            fill(count);
        }
        return buffer;
    }

    void readFully(byte[] target, int offset, int length) throws IOException {
        if (length <= buffer.remaining()) {
            System.arraycopy(buffer.array(), buffer.position(), target, offset, length);
            buffer.position(buffer.position() + length);
            return;
        }
        int done = 0;
        while (done < length) {
            int count = Math.min(length - done, with(1).remaining());
            buffer.get(target, offset + done, count);
            done += count;
        }
    }

    private void fill(int wanted) throws IOException {
        buffer.compact();
        while (buffer.position() < wanted) {
            int count = in.read(buffer.array(), buffer.position(), buffer.remaining());
            if (count < 0) {
                throw new EOFException();
            }
            buffer.position(buffer.position() + count);
        }
        buffer.flip();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws TTransportException {
        try {
            readFully(target, offset, length);
            return length;
        } catch (IOException failure) {
            throw new TTransportException(failure);
        }
    }

    @Override
    public void checkReadBytesAvailable(long count) throws TTransportException {
        if (count < 0 || count > LONGEST) {
            throw new TTransportException("it announces " + count + " bytes");
        }
    }

    @Override
    public TConfiguration getConfiguration() {
        return TConfiguration.DEFAULT;
    }

    @Override
    public void write(byte[] source, int offset, int length) {
        throw new UnsupportedOperationException("A reply is only read.");
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void open() {}

    @Override
    public void close() {}

    @Override
    public void updateKnownMessageSize(long size) {}

    @Override
    public void resetMessageSizeAndConsumedBytes(long size) {}
}
