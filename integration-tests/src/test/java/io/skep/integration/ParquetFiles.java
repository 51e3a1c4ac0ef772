package io.skep.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Snappy Parquet files, written by parquet-java. */
final class ParquetFiles {
    private static final int SALES_PER_FILE = 5000;
    private static final MessageType SALES = MessageTypeParser.parseMessageType("""
            message sales {
              required int64 id;
              optional binary city (STRING);
              optional int64 price (DECIMAL(12, 2));
              optional int32 day (DATE);
            }""");
    private static final MessageType NESTED = MessageTypeParser.parseMessageType("""
            message nested {
              optional group days (MAP) {
                repeated group key_value {
                  required int32 key;
                  optional group value (LIST) {
                    repeated group list {
                      optional int32 element (DATE);
                    }
                  }
                }
              }
              optional group words {
                optional binary say (STRING);
              }
            }""");

    private ParquetFiles() {}

    /**
     * A table of 10,000 sales in two files. Sale {@code id} cost {@code id} cents on day {@code id % 10} after
     * 1970-01-01, in Oslo if the id is even and in 成都 if it is odd.
     */
    static Path writeSales(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (long part = 0; part < 2; part++) {
            try (ParquetWriter<Group> writer = open(folder.resolve("part-" + part + ".parquet"), SALES)) {
                for (long id = part * SALES_PER_FILE; id < (part + 1) * SALES_PER_FILE; id++) {
                    writer.write(new SimpleGroup(SALES)
                            .append("id", id)
                            .append("city", id % 2 == 0 ? "Oslo" : "成都")
                            .append("price", id)
                            .append("day", (int) (id % 10)));
                }
            }
        }
        return folder;
    }

    /** One row: a map from 1 to an array of 1970-01-02, and a struct whose string has quotes in it. */
    static Path writeNested(Path file) throws IOException {
        Group row = new SimpleGroup(NESTED);
        Group entry = row.addGroup("days").addGroup("key_value").append("key", 1);
        entry.addGroup("value").addGroup("list").append("element", 1);
        row.addGroup("words").append("say", "\"hi\"");
        try (ParquetWriter<Group> writer = open(file, NESTED)) {
            writer.write(row);
        }
        return file;
    }

    private static ParquetWriter<Group> open(Path file, MessageType schema) throws IOException {
        return ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withType(schema)
                .build();
    }
}
