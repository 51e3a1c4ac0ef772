package io.skep.engine.catalog;

import io.skep.engine.error.SkepException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hive's file formats and SerDes, and the formats of Skep that stand in for them. */
public final class HiveFormats {
    public static final String DELIMITED_SERDE = "org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe";

    private static final String QL = "org.apache.hadoop.hive.ql.io.";
    private static final String TEXT_INPUT = "org.apache.hadoop.mapred.TextInputFormat";

    private HiveFormats() {}

    /** The classes behind {@code STORED AS name}, or null if Skep has no such format. */
    public static Storage.@Nullable Hive storedAs(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "textfile" -> text(DELIMITED_SERDE);
            case "jsonfile" -> text("org.apache.hadoop.hive.serde2.JsonSerDe");
            case "parquet", "parquetfile" ->
                classes(
                        QL + "parquet.serde.ParquetHiveSerDe",
                        QL + "parquet.MapredParquetInputFormat",
                        QL + "parquet.MapredParquetOutputFormat");
            case "orc", "orcfile" ->
                classes(QL + "orc.OrcSerde", QL + "orc.OrcInputFormat", QL + "orc.OrcOutputFormat");
            case "avro", "avrofile" ->
                classes(
                        "org.apache.hadoop.hive.serde2.avro.AvroSerDe",
                        QL + "avro.AvroContainerInputFormat",
                        QL + "avro.AvroContainerOutputFormat");
            default -> null;
        };
    }

    private static Storage.Hive text(String serde) {
        return classes(serde, TEXT_INPUT, QL + "HiveIgnoreKeyTextOutputFormat");
    }

    private static Storage.Hive classes(String serde, String input, String output) {
        return new Storage.Hive(serde, input, output, Map.of());
    }

    /** The options are the SerDe's properties, and over them the table's, as in Hive. */
    static Format format(Storage.Hive storage, Map<String, String> tableProperties) {
        Map<String, String> properties = new HashMap<>(storage.serdeProperties());
        properties.putAll(tableProperties);
        return new Format(formatName(storage), properties);
    }

    private static String formatName(Storage.Hive storage) {
        String serde = storage.serde().substring(storage.serde().lastIndexOf('.') + 1);
        boolean readsLines = storage.inputFormat().endsWith("TextInputFormat");
        if (!readsLines
                && List.of("LazySimpleSerDe", "OpenCSVSerde", "JsonSerDe").contains(serde)) {
            throw SkepException.unsupported("the input format " + storage.inputFormat() + " under " + serde);
        }
        return switch (serde) {
            case "ParquetHiveSerDe" -> "parquet";
            case "OrcSerde" -> "orc";
            case "AvroSerDe" -> "avro";
            case "LazySimpleSerDe" -> "hivetext";
            case "OpenCSVSerde" -> "hivecsv";
            case "JsonSerDe" -> "hivejson";
            default -> throw SkepException.unsupported("the SerDe " + storage.serde());
        };
    }
}
