package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Real Spark in a process of its own. It is slow to start, so statements are queued and then run together. */
final class Spark {
    static final List<String> OPENED_PACKAGES = List.of(
            "java.lang",
            "java.lang.invoke",
            "java.lang.reflect",
            "java.io",
            "java.net",
            "java.nio",
            "java.util",
            "java.util.concurrent",
            "java.util.concurrent.atomic",
            "jdk.internal.ref",
            "sun.nio.ch",
            "sun.nio.cs",
            "sun.util.calendar");

    private final Path folder;
    private final List<String> statements = new ArrayList<>();

    Spark(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    void queue(String sql) throws IOException {
        Files.writeString(folder.resolve(statements.size() + ".sql"), sql);
        statements.add(sql);
    }

    void run(String timeZone) throws IOException, InterruptedException {
        Path target = Installation.CHECKOUT.resolve("integration-tests/spark/target");
        String classPath =
                target.resolve("classes") + File.pathSeparator + Files.readString(target.resolve("class-path.txt"));
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        OPENED_PACKAGES.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
        command.addAll(List.of("-Xmx1g", "-XX:TieredStopAtLevel=1", "-Duser.timezone=" + timeZone));
        command.addAll(List.of("-cp", classPath, "io.skep.integration.spark.SparkScript"));
        Path log = folder.resolve("spark.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    /** The first column of a statement that has run. Fails if the statement did. */
    List<String> result(String sql) throws IOException {
        int number = statements.indexOf(sql);
        Path error = folder.resolve(number + ".error");
        if (Files.exists(error)) {
            throw new AssertionError("Spark failed on " + sql + "\n" + Files.readString(error));
        }
        return Files.readAllLines(folder.resolve(number + ".rows"));
    }
}
