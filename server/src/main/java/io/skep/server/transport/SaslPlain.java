package io.skep.server.transport;

import io.skep.server.session.Logins;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Thrift's SASL handshake for the PLAIN mechanism. Each message is a status byte, a length and a payload. */
final class SaslPlain {
    static final int START = 1;

    private static final int OK = 2;
    private static final int BAD = 3;
    private static final int COMPLETE = 5;

    /** Passwords can be tokens of some kilobytes. */
    private static final int MAX_PAYLOAD_BYTES = 64 << 10;

    private SaslPlain() {}

    /**
     * Returns the name of the user who logged in.
     *
     * @throws ProtocolException after the client was told what is wrong
     */
    static String accept(DataInputStream in, OutputStream out, Logins logins) throws IOException {
        try {
            String user = readUser(in, logins);
            send(out, COMPLETE, "");
            return user;
        } catch (ProtocolException refusal) {
            send(out, BAD, String.valueOf(refusal.getMessage()));
            throw refusal;
        }
    }

    private static String readUser(DataInputStream in, Logins logins) throws IOException {
        in.skipNBytes(1);
        if (!readPayload(in).equals("PLAIN")) {
            throw new ProtocolException(
                    "Skep takes only the SASL mechanism PLAIN. Connect without a Kerberos principal or a token.");
        }
        // Java's clients send their credentials as COMPLETE, and Go's and Node's as OK.
        int status = in.readUnsignedByte();
        if (status != OK && status != COMPLETE) {
            throw new ProtocolException("The SASL handshake has status " + status + " where credentials belong.");
        }
        String[] parts = readPayload(in).split("\0", -1);
        if (parts.length != 3) {
            throw new ProtocolException("PLAIN credentials must be an identity, a user and a password, split by NUL.");
        }
        if (!logins.accepts(parts[1], parts[2])) {
            throw new ProtocolException(Logins.REFUSAL);
        }
        return parts[1];
    }

    private static String readPayload(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > MAX_PAYLOAD_BYTES) {
            throw new ProtocolException("A SASL message may have at most " + MAX_PAYLOAD_BYTES + " bytes.");
        }
        byte[] payload = new byte[length];
        in.readFully(payload);
        return new String(payload, StandardCharsets.UTF_8);
    }

    /** In one write, because some clients read only once. */
    private static void send(OutputStream out, int status, String text) throws IOException {
        byte[] payload = text.getBytes(StandardCharsets.UTF_8);
        out.write(ByteBuffer.allocate(1 + Integer.BYTES + payload.length)
                .put((byte) status)
                .putInt(payload.length)
                .put(payload)
                .array());
    }
}
