package io.skep.benchmarks.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The drivers through which Skep can be queried. */
public enum JdbcDriver {
    SKEP("io.skep.jdbc.SkepDriver"),
    HIVE("org.apache.hive.jdbc.HiveDriver");

    private final String className;

    JdbcDriver(String className) {
        this.className = className;
    }

    String className() {
        return className;
    }

    /** Where the build of the checkout {@code home} has left it. */
    public Path jar(Path home) throws IOException {
        if (this == HIVE) {
            return home.resolve("benchmarks/target/jars/hive-jdbc.jar");
        }
        try (Stream<Path> files = Files.list(home.resolve("jdbc-driver/target"))) {
            return files.filter(file -> file.getFileName().toString().matches("skep-jdbc-.*\\.jar"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow(() -> new IOException("The driver is not built"));
        }
    }
}
