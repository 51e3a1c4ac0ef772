package io.skep.jdbc.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;

/** The client's side of Thrift's SASL transport with the mechanism PLAIN: a handshake, and then frames. */
final class SaslPlain {
    static final int BAD = 3;
    static final int ERROR = 4;

    private static final int START = 1;
    private static final int COMPLETE = 5;
    private static final int LONGEST_MESSAGE = 1 << 20;

    private SaslPlain() {}

    static void logIn(InputStream input, OutputStream out, String user, String password) throws IOException {
        ByteArrayOutputStream greeting = new ByteArrayOutputStream();
        greeting.write(START);
        greeting.writeBytes(frame("PLAIN".getBytes(UTF_8)));
        greeting.write(COMPLETE);
        greeting.writeBytes(frame(('\0' + user + '\0' + password).getBytes(UTF_8)));
        greeting.writeTo(out);

        DataInputStream in = new DataInputStream(input);
        int status = in.readUnsignedByte();
        if (status != COMPLETE && status != BAD && status != ERROR) {
            throw Refusal.ofProtocol(status);
        }
        int length = in.readInt();
        if (length < 0 || length > LONGEST_MESSAGE) {
            throw Refusal.ofProtocol(0);
        }
        byte[] payload = new byte[length];
        in.readFully(payload);
        if (status != COMPLETE) {
            throw Refusal.ofLogin(Diagnosis.oneLine(new String(payload, UTF_8)));
        }
    }

    static byte[] frame(byte[] payload) {
        return ByteBuffer.allocate(Integer.BYTES + payload.length)
                .putInt(payload.length)
                .put(payload)
                .array();
    }

    /** The payloads of frames as one stream, since a reply may span several. */
    static final class Payloads extends InputStream {
        private final DataInputStream frames;
        private int leftInFrame;

        Payloads(InputStream frames) {
            this.frames = new DataInputStream(frames);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            while (leftInFrame == 0) {
                leftInFrame = frames.readInt();
            }
            if (leftInFrame < 0) {
                throw new ProtocolException("a frame of the reply is malformed");
            }
            int count = frames.read(target, offset, Math.min(length, leftInFrame));
            leftInFrame -= Math.max(count, 0);
            return count;
        }
    }
}
