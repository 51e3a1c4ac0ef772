package io.skep.server;

import static io.skep.server.ThriftClient.assertSuccess;
import static org.apache.hive.service.rpc.thrift.TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.server.session.Logins;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TOpenSessionReq;
import org.apache.thrift.TException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever checks passwords, no transport leads around it. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LoginsTest {
    private static final Logins ONLY_ANN = new Logins() {
        @Override
        public boolean accepts(String user, String password) {
            return user.equals("ann") && password.equals("right");
        }

        @Override
        public boolean mayActAs(String user, String other) {
            return other.equals("bob");
        }
    };

    private static SkepServer server;

    @BeforeAll
    static void start(@TempDir Path folder) {
        server = new SkepServer(
                ServerTestBase.onFreePorts(folder, Map.of("hive.server2.transport.mode", "all")), ONLY_ANN);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void saslChecksInTheHandshakeAndAProxyNeedsLeave() throws Exception {
        assertThatThrownBy(() -> ThriftClient.overSasl(server, "ann", "wrong")).hasMessageContaining(Logins.REFUSAL);

        try (ThriftClient client = ThriftClient.overSasl(server, "ann", "right")) {
            assertThat(client.open(HIVE_CLI_SERVICE_PROTOCOL_V10, Map.of("hive.server2.proxy.user", "eve"))
                            .getStatus()
                            .getErrorMessage())
                    .contains("ann may not act as eve");
            client.open(HIVE_CLI_SERVICE_PROTOCOL_V10, Map.of("hive.server2.proxy.user", "bob"));
            assertThat(client.text("SELECT current_user()")).isEqualTo("bob");
        }
    }

    @Test
    void aBareSocketChecksInOpenSession() throws TException {
        TOpenSessionReq request = new TOpenSessionReq();
        request.setUsername("ann");
        try (ThriftClient client = new ThriftClient(server)) {
            assertThat(client.OpenSession(request).getStatus().getErrorMessage())
                    .contains(Logins.REFUSAL);

            request.setPassword("right");
            assertSuccess(client.OpenSession(request).getStatus());
        }
    }

    @Test
    void httpChecksEachRequest() throws TException {
        try (HttpWire wire = new HttpWire(server, "/")) {
            ThriftClient client = new ThriftClient(wire);
            assertThatThrownBy(client::open).hasMessageStartingWith("401");

            wire.loggedInAs("ann", "wrong");
            assertThatThrownBy(client::open).hasMessageContainingAll("401", Logins.REFUSAL);
            assertThat(wire.setCookie()).isEmpty();

            wire.loggedInAs("ann", "right");
            assertSuccess(client.open().getStatus());
        }
    }
}
