package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.Random;
import org.apache.hive.service.rpc.thrift.TCLIService;
import org.apache.hive.service.rpc.thrift.TGetInfoReq;
import org.apache.hive.service.rpc.thrift.TGetInfoType;
import org.apache.hive.service.rpc.thrift.TOpenSessionReq;
import org.apache.hive.service.rpc.thrift.TOpenSessionResp;
import org.apache.hive.service.rpc.thrift.TProtocolVersion;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.thrift.TApplicationException;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TMessage;
import org.apache.thrift.protocol.TMessageType;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TType;
import org.apache.thrift.transport.TIOStreamTransport;
import org.apache.thrift.transport.layered.TFramedTransport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportTest extends ServerTestBase {
    private static final int SASL_START = 1;
    private static final int SASL_OK = 2;
    private static final int SASL_BAD = 3;
    private static final int SASL_COMPLETE = 5;

    @ParameterizedTest
    @ValueSource(ints = {SASL_OK, SASL_COMPLETE})
    void takesSaslCredentialsUnderEitherStatus(int status) throws Exception {
        try (Socket socket = connect()) {
            sendSasl(socket, SASL_START, "PLAIN");
            sendSasl(socket, status, "someone\0zoë\0secret");
            assertThat(socket.getInputStream().readNBytes(5)).containsExactly(SASL_COMPLETE, 0, 0, 0, 0);

            TCLIService.Client framed = new TCLIService.Client(new TBinaryProtocol(
                    new TFramedTransport(new TIOStreamTransport(socket.getInputStream(), socket.getOutputStream()))));
            TSessionHandle session = framed.OpenSession(new TOpenSessionReq()).getSessionHandle();

            assertThat(framed.GetInfo(new TGetInfoReq(session, TGetInfoType.CLI_USER_NAME))
                            .getInfoValue()
                            .getStringValue())
                    .isEqualTo("zoë");
        }
    }

    @Test
    void tellsAKerberosClientWhatToDo() throws IOException {
        try (Socket socket = connect()) {
            sendSasl(socket, SASL_START, "GSSAPI");
            sendSasl(socket, SASL_OK, "a ticket");

            assertThat(socket.getInputStream().read()).isEqualTo(SASL_BAD);
            assertThat(readRest(socket)).contains("only the SASL mechanism PLAIN");
        }
    }

    @Test
    void tellsAnHttpClientWhatToDo() throws IOException {
        try (Socket socket = connect()) {
            socket.getOutputStream().write("POST /cliservice HTTP/1.1\r\n\r\n".getBytes(UTF_8));

            assertThat(readRest(socket)).startsWith("HTTP/1.1 501 ").contains("transportMode");
        }
    }

    @Test
    void anUnknownMethodLeavesTheConnectionUsable() throws TException {
        TProtocol protocol = beginCall("GetLog");
        client.session().write(protocol);
        endCall(protocol);

        assertThat(protocol.readMessageBegin().type).isEqualTo(TMessageType.EXCEPTION);
        assertThat(TApplicationException.readFrom(protocol).getType()).isEqualTo(TApplicationException.UNKNOWN_METHOD);
        assertSuccess(client.open().getStatus());
    }

    @Test
    void takesAnUnknownVersionAndUnknownFields() throws TException {
        TProtocol protocol = beginCall("OpenSession");
        protocol.writeFieldBegin(new TField("client_protocol", TType.I32, (short) 1));
        protocol.writeI32(-7);
        protocol.writeFieldBegin(new TField("client_protocol_i64", TType.I64, (short) 0x502));
        protocol.writeI64(0xA501);
        protocol.writeFieldStop();
        endCall(protocol);

        TOpenSessionResp response = client.recv_OpenSession();

        assertSuccess(response.getStatus());
        assertThat(response.getServerProtocolVersion()).isEqualTo(TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10);
    }

    @Test
    void refusesAnOversizedRequestByName() throws TException {
        restartWith("hive.server2.thrift.max.message.size", "2000");
        // The limit is for each request, not for their sum.
        for (int i = 0; i < 100; i++) {
            assertSuccess(client.open().getStatus());
        }

        assertThatThrownBy(() -> client.tryExecute(" ".repeat(2000)))
                .isInstanceOf(TApplicationException.class)
                .hasMessageContaining("hive.server2.thrift.max.message.size");
    }

    @Test
    void garbageEndsOnlyItsOwnConnection() throws Exception {
        Random random = new Random(1);
        byte[][] openings = {{}, {SASL_START}, {(byte) 0x80, 1, 0, 1}, {(byte) 0x80, 1, 0, 1, 0, 0, 0, 1}};
        for (int i = 0; i < 100; i++) {
            byte[] noise = new byte[random.nextInt(200)];
            random.nextBytes(noise);
            try (Socket socket = connect()) {
                socket.getOutputStream().write(openings[i % openings.length]);
                socket.getOutputStream().write(noise);
                socket.shutdownOutput();
                readRest(socket);
            }
        }

        assertSuccess(client.open().getStatus());
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket("127.0.0.1", server.port());
        socket.setSoTimeout(ThriftClient.SOCKET_TIMEOUT_MILLIS);
        return socket;
    }

    /** Writes a call up to the first field of its request. */
    private TProtocol beginCall(String method) throws TException {
        // The client checks replies against its own count of calls, which stands at the one that opened the session.
        TProtocol protocol = client.getOutputProtocol();
        protocol.writeMessageBegin(new TMessage(method, TMessageType.CALL, 1));
        protocol.writeFieldBegin(new TField("req", TType.STRUCT, (short) 1));
        return protocol;
    }

    private static void endCall(TProtocol protocol) throws TException {
        protocol.writeFieldStop();
        protocol.getTransport().flush();
    }

    private static void sendSasl(Socket socket, int status, String text) throws IOException {
        byte[] payload = text.getBytes(UTF_8);
        DataOutputStream out = new DataOutputStream(socket.getOutputStream());
        out.write(status);
        out.writeInt(payload.length);
        out.write(payload);
    }

    private static String readRest(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
}
