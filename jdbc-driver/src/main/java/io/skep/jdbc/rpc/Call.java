package io.skep.jdbc.rpc;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.transport.Refusal;
import io.skep.jdbc.transport.Wire;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import org.apache.thrift.TApplicationException;
import org.apache.thrift.TBase;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TMessage;
import org.apache.thrift.protocol.TMessageType;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TProtocolUtil;
import org.apache.thrift.protocol.TType;
import org.apache.thrift.transport.TMemoryBuffer;

/** A request in Thrift's binary protocol, and the way to read its reply. */
final class Call<T> {
    /** Reads the struct that a method returns. */
    interface ReplyReader<T> {
        T read(TProtocol in, ReplyStream stream) throws TException, IOException;
    }

    private static final int STRICT_MESSAGE_START = 0x80;
    private static final short ARGUMENT = 1;
    private static final short RESULT = 0;
    private static final int USUAL_REQUEST_BYTES = 256;

    private final String method;
    private final TBase<?, ?> request;
    private final ReplyReader<T> reader;

    Call(String method, TBase<?, ?> request, ReplyReader<T> reader) {
        this.method = method;
        this.request = request;
        this.reader = reader;
    }

    /** A call whose reply fills {@code response}. */
    static <T extends TBase<?, ?>> Call<T> of(String method, TBase<?, ?> request, T response) {
        return new Call<>(method, request, (in, stream) -> {
            response.read(in);
            return response;
        });
    }

    /** After an {@link SQLException} the wire is still sound. After any other it is not. */
    T over(Wire wire, int sequence, int timeoutMillis) throws IOException, SQLException {
        try {
            ReplyStream stream = new ReplyStream(wire.exchange(encode(sequence), timeoutMillis));
            if (stream.peekByte() != STRICT_MESSAGE_START) {
                throw Refusal.ofProtocol(stream.peekByte());
            }
            return decode(stream, sequence);
        } catch (TException failure) {
            if (failure.getCause() instanceof IOException) {
                throw (IOException) failure.getCause();
            }
            throw new IOException("the reply to " + method + " is malformed", failure);
        }
    }

    private byte[] encode(int sequence) throws TException {
        TMemoryBuffer buffer = new TMemoryBuffer(USUAL_REQUEST_BYTES);
        TProtocol out = new TBinaryProtocol(buffer);
        out.writeMessageBegin(new TMessage(method, TMessageType.CALL, sequence));
        out.writeFieldBegin(new TField("req", TType.STRUCT, ARGUMENT));
        request.write(out);
        out.writeFieldStop();
        return Arrays.copyOf(buffer.getArray(), buffer.length());
    }

    private T decode(ReplyStream stream, int sequence) throws TException, IOException, SQLException {
        TProtocol in = new TBinaryProtocol(stream);
        TMessage message = in.readMessageBegin();
        if (message.type == TMessageType.EXCEPTION) {
            TApplicationException refusal = TApplicationException.readFrom(in);
            if (refusal.getType() == TApplicationException.UNKNOWN_METHOD) {
                throw new SQLFeatureNotSupportedException("The server does not know the call " + method + ".", "0A000");
            }
            throw Errors.fromServer("The server refused " + method + ": " + refusal.getMessage(), null, 0);
        }
        if (message.seqid != sequence) {
            throw new ProtocolException("the server answered another call than " + method);
        }
        T result = null;
        for (TField field = in.readFieldBegin(); field.type != TType.STOP; field = in.readFieldBegin()) {
            if (field.id == RESULT && field.type == TType.STRUCT) {
                result = reader.read(in, stream);
            } else {
                TProtocolUtil.skip(in, field.type);
            }
        }
        if (result == null) {
            throw Errors.fromServer("The server's reply to " + method + " is empty.", null, 0);
        }
        return result;
    }
}
