package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Urls;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code src/test/python/clients.py} on PyHive and impyla, which it installs first. */
@Tag("services")
class PythonClientsIT {
    private static final Path SOURCES = Installation.CHECKOUT.resolve("integration-tests/src/test/python");
    private static final Path PYTHON = Installation.CHECKOUT.resolve("integration-tests/target/python");

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void workOverEveryTransport(@TempDir Path scratch) throws Exception {
        Programs.run(scratch, SOURCES.resolve("install.sh").toString(), PYTHON.toString());
        try (Installation skep = new Installation(scratch)) {
            Urls urls = skep.startWithHttp();

            String output = Programs.run(
                    scratch,
                    PYTHON.resolve("bin/python").toString(),
                    SOURCES.resolve("clients.py").toString(),
                    portOf(urls.binary()),
                    portOf(urls.http()));

            assertThat(output).containsPattern("Ran [1-9]\\d* tests").contains("\nOK\n");
        }
    }

    private static String portOf(String url) {
        return Integer.toString(URI.create(url.substring("jdbc:".length())).getPort());
    }
}
