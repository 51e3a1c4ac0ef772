package io.skep.benchmarks.workload;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** A folder with a sub-folder for each table of a suite, and a manifest that is written once they are all whole. */
public record DataFolder(Suite suite, Path folder) {
    public static DataFolder under(Path parent, Suite suite, BigDecimal scale) {
        return new DataFolder(
                suite,
                parent.resolve(suite.id() + "-sf" + scale.stripTrailingZeros().toPlainString()));
    }

    public List<Table> tables() {
        return suite.tables().stream()
                .map(name -> new Table(
                        name, folder.resolve(name).toAbsolutePath().normalize().toString()))
                .toList();
    }

    /** The scale factor of the tables here, or nothing when the folder is free to be filled. */
    public Optional<BigDecimal> scale() throws IOException {
        Path manifest = manifest();
        if (!Files.exists(manifest)) {
            requireEmpty();
            return Optional.empty();
        }
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(manifest)) {
            properties.load(reader);
        }
        try {
            return Optional.of(new BigDecimal(properties.getProperty("scale", "")));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(manifest + " gives no scale factor", e);
        }
    }

    public void markWhole(BigDecimal scale) throws IOException {
        Files.writeString(manifest(), "scale=" + scale.toPlainString() + "\n");
    }

    private Path manifest() {
        return folder.resolve(suite.id() + ".properties");
    }

    private void requireEmpty() throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            if (entries.findAny().isPresent()) {
                throw new IllegalArgumentException(
                        "%s has files but no %s, so it is not a whole set of tables. Empty it or choose another folder."
                                .formatted(folder, manifest().getFileName()));
            }
        }
    }
}
