package io.skep.benchmarks.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.benchmarks.worker.ClientRaces.Lap;
import io.skep.benchmarks.worker.ClientRaces.Race;
import io.skep.benchmarks.workload.Query;
import io.skep.benchmarks.workload.Table;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;

/** Times Skep's driver and shell beside Hive's, against one Skep server. Its arguments are a job and a result file. */
public final class ClientWorker {
    /** A shell's run is short, and so needs more laps for a steady median. */
    private static final int SHELL_LAPS_PER_PASS = 3;

    private final Job job;
    private final Path home;
    private final String url;

    private ClientWorker(Job job, String url) {
        this.job = job;
        this.home = Path.of(job.skep().home());
        this.url = url;
    }

    public static void main(String[] args) {
        try {
            Job job = Mailbox.read(Path.of(args[0]), Job.class);
            SkepServer server = new SkepServer(job.skep());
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
        try (Connection skep = connect(JdbcDriver.SKEP);
                Connection hive = connect(JdbcDriver.HIVE)) {
            races.add(readingRace("getObject", Query.Stream.OBJECTS, skep, hive));
            races.add(readingRace("getString", Query.Stream.STRINGS, skep, hive));
        }
        int laps = job.warmPasses() * SHELL_LAPS_PER_PASS;
        races.add(race("`beeline -e 'select 1'`", laps, () -> runShell("beeline"), () -> runShell("apache-beeline")));
        return new ClientRaces(races);
    }

    private Race readingRace(String name, Query.Stream form, Connection skep, Connection hive) throws Exception {
        String task = "Reading `lineitem` with `" + name + "`";
        return race(task, job.warmPasses(), () -> read(skep, form), () -> read(hive, form));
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

    private static String read(Connection connection, Query.Stream form) throws SQLException {
        return "Rows and checksum: "
                + Jdbc.stream(connection, "SELECT * FROM lineitem", form)
                        .answer()
                        .getFirst();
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

    /** Each driver has a class loader of its own. */
    private Connection connect(JdbcDriver kind) throws Exception {
        Path jar = kind.jar(home);
        ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        Driver driver = loader.loadClass(kind.className())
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
