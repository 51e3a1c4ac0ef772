package io.skep.integration;

import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A real HiveServer2 2.3.10 in a process of its own. It is slow to start, so all tests of a JVM share one. */
final class HiveServer2 {
    private static final Duration START_LIMIT = Duration.ofMinutes(4);

    private static String url;

    private HiveServer2() {}

    /** It speaks SASL, takes any password, and can run what needs no MapReduce job. */
    static synchronized String url() throws IOException, InterruptedException {
        if (url == null) {
            url = start(Files.createTempDirectory(Installation.CHECKOUT.resolve("integration-tests/target"), "hive-"));
        }
        return url;
    }

    private static String start(Path folder) throws IOException, InterruptedException {
        int port = Relay.closedPort();
        Path conf = Files.createDirectory(folder.resolve("conf"));
        Files.writeString(conf.resolve("hive-site.xml"), hiveSite(folder, port));
        String jars = Files.readString(Installation.CHECKOUT.resolve("integration-tests/hive/target/class-path.txt"));

        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        Spark.OPENED_PACKAGES.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
        command.addAll(List.of("-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Duser.timezone=UTC"));
        command.add("-Djava.io.tmpdir=" + folder);
        command.addAll(List.of("-cp", conf + File.pathSeparator + jars, "org.apache.hive.service.server.HiveServer2"));
        Path log = folder.resolve("hive.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));

        Instant deadline = Instant.now().plus(START_LIMIT);
        while (!listens(port)) {
            if (!process.isAlive() || Instant.now().isAfter(deadline)) {
                process.destroyForcibly();
                throw new IOException("HiveServer2 did not start:\n" + Files.readString(log));
            }
            Thread.sleep(100);
        }
        return "jdbc:hive2://127.0.0.1:" + port + "/default";
    }

    private static String hiveSite(Path folder, int port) {
        Map<String, Object> settings = Map.ofEntries(
                Map.entry("hive.server2.thrift.bind.host", "127.0.0.1"),
                Map.entry("hive.server2.thrift.port", port),
                Map.entry("hive.server2.webui.port", 0),
                Map.entry("hive.server2.max.start.attempts", 1),
                Map.entry("hive.server2.enable.doAs", false),
                Map.entry(
                        "hive.metastore.warehouse.dir",
                        folder.resolve("warehouse").toUri()),
                Map.entry("hive.exec.scratchdir", folder.resolve("scratch")),
                Map.entry("hive.metastore.schema.verification", false),
                Map.entry("datanucleus.schema.autoCreateAll", true),
                // These three need older libraries than Spark brings.
                Map.entry("hive.server2.logging.operation.enabled", false),
                Map.entry("hive.async.log.enabled", false),
                Map.entry("hive.cbo.enable", false));
        return settings.entrySet().stream()
                .map(setting -> "<property><name>%s</name><value><![CDATA[%s]]></value></property>"
                        .formatted(setting.getKey(), setting.getValue()))
                .collect(Collectors.joining("\n", "<configuration>\n", "\n</configuration>\n"));
    }

    private static boolean listens(int port) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", port)) {
            return socket.isConnected();
        } catch (ConnectException notYet) {
            return false;
        }
    }
}
