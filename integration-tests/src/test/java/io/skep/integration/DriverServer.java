package io.skep.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** The one Skep server that all tests of Skep's driver share. */
final class DriverServer {
    private static Installation.Urls urls;

    private DriverServer() {}

    static synchronized Installation.Urls urls() throws IOException, InterruptedException {
        if (urls == null) {
            Path target = Installation.CHECKOUT.resolve("integration-tests/target");
            Installation skep = new Installation(Files.createTempDirectory(target, "driver-"));
            urls = skep.startWithHttp("--conf", "spark.sql.session.timeZone=UTC");
            Runtime.getRuntime().addShutdownHook(new Thread(skep.server()::destroyForcibly));
        }
        return urls;
    }

    static Connection connect() throws IOException, InterruptedException, SQLException {
        return DriverManager.getConnection(urls().binary());
    }
}
