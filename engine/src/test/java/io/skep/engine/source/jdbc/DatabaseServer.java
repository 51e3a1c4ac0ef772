package io.skep.engine.source.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real MariaDB or PostgreSQL from Debian's packages, in a folder and on a port of its own. */
final class DatabaseServer implements AutoCloseable {
    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    private final Process process;
    private final String url;

    private DatabaseServer(List<String> command, Path folder, String url) throws IOException, InterruptedException {
        this.process = launch(command, folder);
        this.url = url;
        awaitConnections(folder);
    }

    static DatabaseServer mariadb(Path folder) throws IOException, InterruptedException {
        List<String> options = new ArrayList<>(List.of("--no-defaults", "--datadir=" + folder.resolve("data")));
        if (IS_ROOT) {
            options.add("--user=root");
        }
        runToEnd(join(List.of("mariadb-install-db"), options), folder);
        int port = freePort();
        options.addAll(List.of(
                "--port=" + port,
                "--bind-address=127.0.0.1",
                "--socket=" + folder.resolve("socket"),
                "--skip-grant-tables",
                "--character-set-server=utf8mb4"));
        String url = "jdbc:mariadb://127.0.0.1:" + port + "/test?user=tester";
        return new DatabaseServer(join(List.of("/usr/sbin/mariadbd"), options), folder, url);
    }

    static DatabaseServer postgres(Path folder) throws IOException, InterruptedException {
        Path programs;
        try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
            programs = versions.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
        }
        // It refuses to run as root.
        List<String> user =
                IS_ROOT ? List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups") : List.of();
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        String data = folder.resolve("data").toString();
        runToEnd(
                join(
                        user,
                        List.of(
                                programs + "/initdb",
                                "-D",
                                data,
                                "-U",
                                "tester",
                                "-A",
                                "trust",
                                "-E",
                                "UTF8",
                                "--no-sync")),
                folder);
        int port = freePort();
        List<String> command =
                List.of(programs + "/postgres", "-D", data, "-h", "127.0.0.1", "-p", "" + port, "-k", "", "-F");
        return new DatabaseServer(
                join(user, command), folder, "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=tester");
    }

    String url() {
        return url;
    }

    /** Runs statements directly, and returns the first column of what the last one gives. */
    List<String> run(String... statements) {
        List<String> values = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(url);
                java.sql.Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                values.clear();
                ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
                while (rows != null && rows.next()) {
                    values.add(rows.getString(1));
                }
            }
        } catch (SQLException failed) {
            throw new IllegalStateException(failed);
        }
        return values;
    }

    private void awaitConnections(Path folder) throws IOException, InterruptedException {
        while (true) {
            try {
                DriverManager.getConnection(url).close();
                return;
            } catch (SQLException notYet) {
                assertThat(process.isAlive())
                        .as(Files.readString(folder.resolve("log")))
                        .isTrue();
                Thread.sleep(100);
            }
        }
    }

    private static void runToEnd(List<String> command, Path folder) throws IOException, InterruptedException {
        int status = launch(command, folder).waitFor();
        assertThat(status).as(Files.readString(folder.resolve("log"))).isZero();
    }

    private static Process launch(List<String> command, Path folder) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() throws InterruptedException {
        process.destroy();
        if (!process.waitFor(20, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
        }
    }
}
