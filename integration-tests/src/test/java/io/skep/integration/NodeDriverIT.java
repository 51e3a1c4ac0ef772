package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Urls;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs {@code src/test/node/session.js} on the npm package hive-driver, which it installs first. */
@Tag("services")
class NodeDriverIT {
    private static final Path SOURCES = Installation.CHECKOUT.resolve("integration-tests/src/test/node");

    @TempDir
    static Path scratch;

    private static Installation skep;
    private static Urls urls;

    @BeforeAll
    static void installAndStart() throws Exception {
        skep = new Installation(scratch);
        for (String file : List.of("package.json", "session.js")) {
            Files.copy(SOURCES.resolve(file), scratch.resolve(file));
        }
        Programs.run(scratch, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline");
        urls = skep.startWithHttp();
    }

    @AfterAll
    static void stopServer() throws Exception {
        skep.close();
    }

    @ParameterizedTest
    @EnumSource(HiveTransport.class)
    void worksThroughASession(HiveTransport transport) throws Exception {
        int port = URI.create(transport.url(urls).substring("jdbc:".length())).getPort();

        assertThat(Programs.run(scratch, "node", "session.js", transport.name(), Integer.toString(port)))
                .contains("All answers were right.");
    }
}
