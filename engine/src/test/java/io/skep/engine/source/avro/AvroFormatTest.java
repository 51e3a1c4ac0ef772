package io.skep.engine.source.avro;

import static io.skep.engine.source.file.Formats.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.source.file.Formats;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AvroFormatTest {
    @TempDir
    Path folder;

    @Test
    void unionsBecomeTheWiderNumberOrAStruct() throws IOException {
        Schema schema = new Schema.Parser().parse(record("""
                {"name": "n", "type": ["int", "null", "long"]},
                {"name": "u", "type": ["null", "string", "boolean"]}"""));
        try (DataFileWriter<Object> out = new DataFileWriter<>(new GenericDatumWriter<>(schema))
                .create(schema, folder.resolve("a.avro").toFile())) {
            for (List<Object> values :
                    List.of(List.<Object>of(1, "a"), List.<Object>of(2L, true), Arrays.asList(null, null))) {
                GenericData.Record row = new GenericData.Record(schema);
                row.put(0, values.get(0));
                row.put(1, values.get(1));
                out.append(row);
            }
        }

        assertThat(files().open(null).schema().sql())
                .isEqualTo("STRUCT<n: BIGINT, u: STRUCT<member0: STRING, member1: BOOLEAN>>");
        assertThat(files().read(null))
                .containsExactly(
                        List.of(1L, StructValue.of(Bytes.utf8("a"), null)),
                        List.of(2L, StructValue.of(null, true)),
                        Arrays.asList(null, null));
    }

    @Test
    void aGivenSchemaShapesWhatIsWritten() throws IOException {
        String schema = record("""
                {"name": "at", "type": {"type": "long", "logicalType": "timestamp-millis"}},
                {"name": "suit", "type": {"type": "enum", "name": "Suit", "symbols": ["CLUBS", "HEARTS"]}},
                {"name": "note", "type": ["null", "string"]}""");
        StructType columns = struct("SUIT", SimpleType.STRING, "at", SimpleType.TIMESTAMP);
        files().write(columns, List.of(List.of(Bytes.utf8("HEARTS"), 1_999L)), "avroSchema", schema);

        assertThat(files().read(null)).containsExactly(Arrays.asList(1_000L, Bytes.utf8("HEARTS"), null));
        assertThatThrownBy(() -> files().write(columns, List.of(List.of(Bytes.utf8("CUPS"), 1L)), "avroSchema", schema))
                .hasMessageContainingAll("SUIT", "CLUBS");
        assertThatThrownBy(() -> files().write(columns, List.of(Arrays.asList(null, 1L)), "avroSchema", schema))
                .hasMessageContaining("AVRO_CANNOT_WRITE_NULL_FIELD");
        assertThatThrownBy(() -> files().write(struct("other", SimpleType.INT), List.of(), "avroSchema", schema))
                .hasMessageContainingAll("INVALID_OPTIONS", "other");
    }

    @Test
    void aGivenSchemaRenamesAndDefaultsWhatIsRead() throws IOException {
        files().write(struct("old", SimpleType.INT), List.of(List.of(1)), "recordName", "r");
        String schema = record("""
                {"name": "added", "type": "string", "default": "none"},
                {"name": "renamed", "aliases": ["old"], "type": ["long", "null"]}""");

        assertThat(files().read(null, "avroSchema", schema)).containsExactly(List.of(Bytes.utf8("none"), 1L));
        assertThat(files().read(struct("any", SimpleType.INT), "positionalFieldMatching", "true"))
                .containsExactly(List.of(1));
    }

    @Test
    void namesAndKeysThatAvroForbidsFail() {
        assertThatThrownBy(() -> files().write(struct("a b", SimpleType.INT), List.of()))
                .hasMessageContainingAll("INVALID_COLUMN_NAME", "a b");
        assertThatThrownBy(() ->
                        files().write(struct("m", new MapType(SimpleType.INT, SimpleType.INT, true)), List.of()))
                .hasMessageContaining("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE");
    }

    private static String record(String fields) {
        return "{\"type\": \"record\", \"name\": \"r\", \"fields\": [" + fields + "]}";
    }

    private Formats files() {
        return new Formats(new AvroFormat(), folder);
    }
}
