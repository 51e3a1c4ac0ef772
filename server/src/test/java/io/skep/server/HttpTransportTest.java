package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.setting.Settings;
import io.skep.server.config.StartupException;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementResp;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.thrift.TApplicationException;
import org.apache.thrift.TException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpTransportTest extends ServerTestBase {
    private static final String MODE = "hive.server2.transport.mode";

    @Override
    Map<String, String> usualSettings() {
        return Map.of(MODE, "all", "skep.session.disconnectGrace", "0");
    }

    @Test
    void takesEveryPathAndKeepsASessionAcrossConnections() throws TException {
        TSessionHandle session;
        try (ThriftClient first = new ThriftClient(new HttpWire(server, "/cliservice"))) {
            session = first.open().getSessionHandle();
            first.execute("CREATE TEMPORARY VIEW mine AS SELECT 'kept'");
        }

        for (String path : List.of("/", "/cliservice/", "//cliservice", "/gateway/default/hive")) {
            try (ThriftClient later = new ThriftClient(new HttpWire(server, path))) {
                TExecuteStatementResp response =
                        later.ExecuteStatement(new TExecuteStatementReq(session, "TABLE mine"));
                assertThat(later.lines(response.getOperationHandle())).containsExactly("kept");
            }
        }
    }

    @Test
    void errorsComeInATwoHundred() throws TException {
        restartWith("hive.server2.thrift.max.message.size", "2000");
        try (HttpWire wire = new HttpWire(server, "/")) {
            ThriftClient http = new ThriftClient(wire);
            http.open();

            assertThat(http.tryExecute("SELECT nope").getStatus().getSqlState()).isEqualTo("42703");
            assertThat(http.callUnknown("GetLog", http.execute("SELECT 1")).getType())
                    .isEqualTo(TApplicationException.UNKNOWN_METHOD);
            assertThatThrownBy(() -> http.tryExecute(" ".repeat(1 << 20)))
                    .isInstanceOf(TApplicationException.class)
                    .hasMessageContaining("hive.server2.thrift.max.message.size");
            assertThat(wire.response.headers().firstValue("Content-Type")).contains("application/x-thrift");
            assertThat(http.query("SELECT 1")).containsExactly("1");
        }
    }

    @Test
    void aCookieStandsInForTheCredentials() throws TException {
        try (HttpWire wire = new HttpWire(server, "/").loggedInAs("zoë", "pass:word")) {
            ThriftClient http = new ThriftClient(wire);
            http.open();
            String setCookie = wire.setCookie().orElseThrow();
            assertThat(setCookie).startsWith("hive.server2.auth=").contains("HttpOnly", "Max-Age=86400");

            // As Node's client does: the credentials again, and every line that it was ever given.
            wire.headers.put("Cookie", "hive.server2.auth=stale; Path=/;" + setCookie);
            http.open();
            assertThat(wire.setCookie()).isEmpty();

            wire.headers.remove("Authorization");
            http.open();
            assertThat(http.text("SELECT current_user()")).isEqualTo("zoë");

            wire.loggedInAs("ann", "");
            http.open();
            assertThat(wire.setCookie()).isPresent();
            assertThat(http.text("SELECT current_user()")).isEqualTo("ann");
        }
    }

    @Test
    void pythonsThriftClientGetsNoCookie() throws TException {
        try (HttpWire wire = new HttpWire(server, "/").loggedInAs("ann", "x")) {
            wire.headers.put("User-Agent", "Python/THttpClient (report.py)");

            assertSuccess(new ThriftClient(wire).open().getStatus());
            assertThat(wire.setCookie()).isEmpty();
        }
    }

    @Test
    void anExpiredCookieGetsAChallenge() throws Exception {
        restartWith("hive.server2.thrift.http.cookie.max.age", "1ms");
        try (HttpWire wire = new HttpWire(server, "/").loggedInAs("ann", "x")) {
            ThriftClient http = new ThriftClient(wire);
            http.open();
            wire.headers.put("Cookie", wire.setCookie().orElseThrow());
            wire.headers.remove("Authorization");
            Thread.sleep(5);

            assertThatThrownBy(http::open).hasMessageStartingWith("401");
            assertThat(wire.response.headers().firstValue("WWW-Authenticate").orElseThrow())
                    .startsWith("Basic");

            wire.loggedInAs("ann", "x");
            assertSuccess(http.open().getStatus());
            assertThat(wire.setCookie()).isPresent();
        }
    }

    @Test
    void doAsNamesTheUser() throws TException {
        try (ThriftClient http = new ThriftClient(new HttpWire(server, "/?doAs=b%C3%B6b").loggedInAs("ann", "x"))) {
            http.open();

            assertThat(http.text("SELECT current_user()")).isEqualTo("böb");
        }
    }

    @Test
    void aCallMayOutlastTheIdleTimeOfItsConnection() throws Exception {
        restartWith("hive.server2.thrift.http.max.idle.time", "400ms");
        TExecuteStatementReq request = new TExecuteStatementReq(client.session(), ENDLESS_QUERY);
        request.setQueryTimeout(1);

        try (ThriftClient http = new ThriftClient(new HttpWire(server, "/"))) {
            assertThat(http.ExecuteStatement(request).getStatus().getErrorMessage())
                    .contains("timeout of 1.0 seconds");
        }
    }

    @Test
    void tellsStrayClientsWhatIsWrong() throws IOException {
        String post = "POST / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: 4\r\n";

        assertThat(exchange("GET / HTTP/1.0\r\n\r\n")).contains(" 405 ", "transportMode=http");
        assertThat(exchange(post + "\r\nnope")).contains(" 400 ", "Thrift's binary protocol");
        assertThat(exchange(post + "Origin: http://localhost\r\n\r\nnope")).contains(" 403 ", "Web pages");
        assertThat(exchange(post + "Authorization: Negotiate abc\r\n\r\nnope")).contains(" 401 ", "Kerberos");
        assertThat(exchange(post + "Authorization: Basic !\r\n\r\nnope")).contains(" 401 ", "Base64");
        assertThat(exchange("\1\0\0\0\5PLAIN")).contains(" 400 ");
    }

    @Test
    void theModeSaysWhichPortsOpen(@TempDir Path otherFolder) {
        assertThat(server.urls()).hasSize(2);
        Settings settings = onFreePorts(otherFolder, Map.of(MODE, "http"));

        try (SkepServer other = new SkepServer(settings)) {
            assertThat(other.urls())
                    .containsExactly("jdbc:hive2://localhost:" + other.httpPort()
                            + "/default;transportMode=http;httpPath=cliservice");
        }
        assertThatThrownBy(() -> new SkepServer(settings.with("hive.server2.thrift.http.port", "" + server.httpPort())))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll("already in use", "hive.server2.thrift.http.port");
    }

    private String exchange(String request) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", server.httpPort())) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
