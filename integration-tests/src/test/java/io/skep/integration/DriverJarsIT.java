package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How JDBC drivers reach the server. One that is found gets as far as a socket that never answers. */
class DriverJarsIT {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"--jars", "--driver-class-path"})
    void anOptionAddsADriver(String option) throws Exception {
        Path jar = Path.of(org.mariadb.jdbc.Driver.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path copy = Files.copy(jar, scratch.resolve("my driver.jar"));
        assertViewFails("Cannot connect to jdbc:mariadb://127.0.0.1", option, copy.toString());
    }

    @Test
    void aMissingDriverIsExplained() throws Exception {
        assertViewFails("Put its jar in the folder jars/, or name it with --jars");
    }

    @Test
    void aMissingJarStopsTheStart() throws Exception {
        try (Installation skep = new Installation(scratch)) {
            Installation.Outcome outcome = skep.run(Installation.START, "--jars", "absent.jar");
            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).contains("absent.jar", "does not exist");
        }
    }

    private void assertViewFails(String explanation, String... options) throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Installation skep = new Installation(scratch);
                Connection connection = HiveDriver.HIVE_4.connect(skep.start(options))) {
            String url = "jdbc:mariadb://127.0.0.1:" + silent.getLocalPort() + "/shop?connectTimeout=200";
            String sql = "CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url '" + url + "', dbtable 't')";
            assertThatThrownBy(() -> Sql.execute(connection, sql)).hasMessageContaining(explanation);
        }
    }
}
