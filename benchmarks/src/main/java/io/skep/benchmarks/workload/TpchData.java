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

/** A folder with a sub-folder for each TPC-H table, and a manifest that is written once they are all whole. */
public record TpchData(Path folder) {
    /** Where Spark's tests jar keeps the queries. */
    public static final String QUERY_FOLDER = "tpch";

    private static final String MANIFEST = "tpch.properties";
    private static final List<String> TABLES =
            List.of("customer", "lineitem", "nation", "orders", "part", "partsupp", "region", "supplier");

    public static TpchData under(Path parent, BigDecimal scale) {
        return new TpchData(
                parent.resolve("tpch-sf" + scale.stripTrailingZeros().toPlainString()));
    }

    public List<Table> tables() {
        return TABLES.stream()
                .map(name -> new Table(
                        name, folder.resolve(name).toAbsolutePath().normalize().toString()))
                .toList();
    }

    /** The scale factor of the tables here, or nothing when the folder is free to be filled. */
    public Optional<BigDecimal> scale() throws IOException {
        Path manifest = folder.resolve(MANIFEST);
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
        Files.writeString(folder.resolve(MANIFEST), "scale=" + scale.toPlainString() + "\n");
    }

    private void requireEmpty() throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            if (entries.findAny().isPresent()) {
                throw new IllegalArgumentException(
                        "%s has files but no %s, so it is not a whole set of tables. Empty it or choose another folder."
                                .formatted(folder, MANIFEST));
            }
        }
    }
}
