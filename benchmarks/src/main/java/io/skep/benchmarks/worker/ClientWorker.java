package io.skep.benchmarks.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.benchmarks.worker.ClientRaces.Lap;
import io.skep.benchmarks.worker.ClientRaces.Race;
import io.skep.benchmarks.workload.Table;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times Skep's driver and shell beside Hive's, against one Skep server. Its arguments are a job and a result file. */
public final class ClientWorker {
    private interface Getter {
        @Nullable
        Object get(ResultSet result, int column) throws SQLException;
    }

    /** A shell's run is short, and so needs more laps for a steady median. */
    private static final int SHELL_LAPS_PER_PASS = 3;

    private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final Job job;
    private final Path home;
    private final String url;

    private ClientWorker(Job job, String url) {
        this.job = job;
        this.home = Path.of(job.skepHome());
        this.url = url;
    }

    public static void main(String[] args) {
        try {
            Job job = Mailbox.read(Path.of(args[0]), Job.class);
            SkepServer server = new SkepServer(job);
            server.start();
            Mailbox.write(Path.of(args[1]), new ClientWorker(job, server.url()).measure());
        } catch (Exception failure) {
            failure.printStackTrace(System.err);
            System.exit(1);
        }
        System.exit(0);
    }

    private ClientRaces measure() throws Exception {
        List<Race> races = new ArrayList<>();
        try (Connection skep = connect(skepJar(), "io.skep.jdbc.SkepDriver");
                Connection hive = connect(
                        home.resolve("benchmarks/target/jars/hive-jdbc.jar"), "org.apache.hive.jdbc.HiveDriver")) {
            races.add(readingRace("getObject", ResultSet::getObject, skep, hive));
            races.add(readingRace("getString", ResultSet::getString, skep, hive));
        }
        int laps = job.warmPasses() * SHELL_LAPS_PER_PASS;
        races.add(race("`beeline -e 'select 1'`", laps, () -> runShell("beeline"), () -> runShell("apache-beeline")));
        return new ClientRaces(races);
    }

    private Race readingRace(String name, Getter getter, Connection skep, Connection hive) throws Exception {
        String task = "Reading `lineitem` with `" + name + "`";
        return race(task, job.warmPasses(), () -> read(skep, getter), () -> read(hive, getter));
    }

    /** After an untimed lap each they take turns, so that a change in the machine's load meets both. */
    private static Race race(String task, int laps, Callable<String> skep, Callable<String> hive) throws Exception {
        Race race = new Race(task, new ArrayList<>(), new ArrayList<>());
        skep.call();
        hive.call();
        for (int lap = 0; lap < laps; lap++) {
            race.skep().add(time(skep));
            race.hive().add(time(hive));
        }
        return race;
    }

    private static Lap time(Callable<String> task) throws Exception {
        long start = System.nanoTime();
        String answer = task.call();
        return new Lap(Duration.ofNanos(System.nanoTime() - start), answer);
    }

    /** The checksum depends on every value and on its column, but not on the order of the rows. */
    private static String read(Connection connection, Getter getter) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("SELECT * FROM lineitem")) {
            int width = result.getMetaData().getColumnCount();
            long rows = 0;
            long checksum = 0;
            while (result.next()) {
                long hash = 0;
                for (int column = 1; column <= width; column++) {
                    hash = Long.rotateLeft(hash ^ Objects.hashCode(getter.get(result, column)), 23) * HASH_MULTIPLIER;
                }
                checksum += hash;
                rows++;
            }
            return "%d rows, checksum %016x".formatted(rows, checksum);
        }
    }

    /** Gives the words that it printed. Apache's pads its output with blank lines. */
    private String runShell(String script) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(home.resolve("bin").resolve(script).toString(), "-u", url, "-e", "select 1");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process shell = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        shell.getOutputStream().close();
        String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
        if (shell.waitFor() != 0) {
            throw new IOException("bin/" + script + " exited with status " + shell.exitValue());
        }
        return output.replaceAll("[-+|\\s]+", " ").strip();
    }

    private Path skepJar() throws IOException {
        try (Stream<Path> files = Files.list(home.resolve("jdbc-driver/target"))) {
            return files.filter(file -> file.getFileName().toString().matches("skep-jdbc-.*\\.jar"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow(() -> new IOException("The driver is not built"));
        }
    }

    /** Each driver has a class loader of its own. */
    private Connection connect(Path jar, String driverClass) throws Exception {
        ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        Driver driver = loader.loadClass(driverClass)
                .asSubclass(Driver.class)
                .getConstructor()
                .newInstance();
        Connection connection = driver.connect(url, new Properties());
        for (Table table : job.tables()) {
            Jdbc.execute(connection, SparkDialect.createView(table));
        }
        return connection;
    }
}
