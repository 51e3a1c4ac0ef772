package io.skep.engine.syntax;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a statement says of a file format. A {@code path} option has been taken out as the location. */
public sealed interface StorageClause {
    /** Nothing, or only {@code OPTIONS}. */
    record Unspecified(Map<String, String> options) implements StorageClause {}

    /** {@code USING provider OPTIONS (options)}. */
    record Using(String provider, Map<String, String> options) implements StorageClause {}

    /**
     * {@code ROW FORMAT} and {@code STORED AS}, which names either a format or two classes. {@code ROW FORMAT
     * DELIMITED} arrives as the properties of Hive's default SerDe.
     */
    record Hive(
            @Nullable String storedAs,
            @Nullable String inputFormat,
            @Nullable String outputFormat,
            @Nullable String serde,
            Map<String, String> serdeProperties)
            implements StorageClause {}
}
