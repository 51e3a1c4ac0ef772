package io.skep.engine.command;

import static java.util.Objects.requireNonNullElse;

import io.skep.engine.catalog.HiveFormats;
import io.skep.engine.catalog.Storage;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.syntax.StorageClause;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Completes what a statement says of a file format. */
public final class StorageClauses {
    private StorageClauses() {}

    public static Storage resolve(StorageClause clause, Settings settings) {
        return switch (clause) {
            case StorageClause.Unspecified(Map<String, String> options) ->
                settings.get(EngineSettings.HIVE_TABLE_BY_DEFAULT)
                        ? hive(new StorageClause.Hive(null, null, null, null, options))
                        : using(settings.get(EngineSettings.DEFAULT_SOURCE), options);
            case StorageClause.Using(String provider, Map<String, String> options) -> using(provider, options);
            case StorageClause.Hive hive -> hive(hive);
        };
    }

    private static Storage using(String provider, Map<String, String> options) {
        if (!provider.equalsIgnoreCase("hive")) {
            return new Storage.Using(provider, options);
        }
        Map<String, String> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        properties.putAll(options);
        String storedAs = properties.remove("fileFormat");
        String input = properties.remove("inputFormat");
        String output = properties.remove("outputFormat");
        String serde = properties.remove("serde");
        for (String kind : List.of("field", "escape", "collection", "mapkey", "line")) {
            String delimiter = properties.remove(kind + "Delim");
            if (delimiter != null) {
                properties.put(kind + ".delim", delimiter);
            }
        }
        return hive(new StorageClause.Hive(storedAs, input, output, serde, properties));
    }

    private static Storage hive(StorageClause.Hive clause) {
        String name = requireNonNullElse(clause.storedAs(), "textfile");
        Storage.Hive usual = HiveFormats.storedAs(name);
        if (usual == null) {
            throw SkepException.unsupported("STORED AS " + name + "; use TEXTFILE, JSONFILE, PARQUET, ORC or AVRO");
        }
        return new Storage.Hive(
                requireNonNullElse(clause.serde(), usual.serde()),
                requireNonNullElse(clause.inputFormat(), usual.inputFormat()),
                requireNonNullElse(clause.outputFormat(), usual.outputFormat()),
                new TreeMap<>(Map.copyOf(clause.serdeProperties())));
    }
}
