package io.skep.engine.source.file;

import static io.skep.engine.source.file.Formats.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.source.avro.AvroFormat;
import io.skep.engine.source.orc.OrcFormat;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What ORC and Avro must both do. */
class BinaryFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "orc,none,1",
        "orc,zstd,2",
        "orc,snappy,3",
        "orc,zlib,4",
        "orc,lz4,5",
        "orc,lzo,6",
        "avro,uncompressed,1",
        "avro,snappy,2",
        "avro,deflate,3",
        "avro,zstandard,4",
        "avro,bzip2,5",
        "avro,xz,6"
    })
    void whatIsWrittenIsReadBack(String format, String codec, int seed) throws IOException {
        RandomTable table = RandomTable.of(seed, seed == 1 ? 5000 : 500);
        Formats files = files(format);
        files.write(table, "compression", codec);

        assertThat(files.read(table.schema())).isEqualTo(table.rows());
        String stored = table.schema().sql();
        assertThat(files.open(null).schema().sql())
                .isEqualTo(format.equals("avro") ? stored.replaceAll("TINYINT|SMALLINT", "INT") : stored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"orc", "avro"})
    void theSplitsOfALargeFileGiveEveryRowOnce(String format) throws IOException {
        List<List<Object>> rows = new Random(1)
                .longs(40_000)
                .mapToObj(id -> List.<Object>of(Bytes.utf8(Long.toBinaryString(id))))
                .toList();
        Formats files = files(format);
        files.write(struct("s", SimpleType.STRING), rows, "compression", "none", "orc.stripe.row.count", "5000");

        assertThat(files.open(null).splits(List.of())).hasSizeGreaterThan(1);
        assertThat(files.read(null)).isEqualTo(rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"orc", "avro"})
    void declaredColumnsMayBeWiderMissingOrInAnotherCase(String format) throws IOException {
        Formats files = files(format);
        files.write(
                struct("i", SimpleType.INT, "d", new DecimalType(5, 2), "s", struct("a", SimpleType.FLOAT)),
                List.of(List.of(300, 125L, StructValue.of(1.5))));
        StructType declared = struct(
                "S",
                struct("b", SimpleType.INT, "A", SimpleType.DOUBLE),
                "none",
                SimpleType.DATE,
                "I",
                SimpleType.BIGINT,
                "d",
                new DecimalType(20, 3));

        assertThat(files.read(declared))
                .containsExactly(Arrays.asList(StructValue.of(null, 1.5), null, 300L, Int128.of(1250)));
        assertThat(files.read(struct())).containsExactly(List.of());
        assertThatThrownBy(() -> files.read(struct("i", SimpleType.TINYINT)))
                .hasMessageContainingAll("FAILED_READ_FILE", "300");
        assertThatThrownBy(() -> files.read(struct("i", SimpleType.TIMESTAMP)))
                .hasMessageContainingAll("FAILED_READ_FILE", "TIMESTAMP");
    }

    @ParameterizedTest
    @ValueSource(strings = {"orc", "avro"})
    void aFileWithNoRowsKeepsItsColumns(String format) throws IOException {
        Formats files = files(format);
        files.write(struct("i", SimpleType.INT), List.of());

        assertThat(files.open(null).schema()).isEqualTo(struct("i", SimpleType.INT));
        assertThat(files.read(null)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"orc", "avro"})
    void aCutFileIsNamed(String format) throws IOException {
        Formats files = files(format);
        Path file = files.write(RandomTable.of(1, 50));
        byte[] whole = Files.readAllBytes(file);
        for (int length : List.of(5, 100, whole.length - 100, whole.length - 1)) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> files.read(null)).hasMessageContainingAll("FAILED_READ_FILE", file.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"orc", "avro"})
    void unfitTypesAndOptionsFailBeforeAnythingIsWritten(String format) {
        Formats files = files(format);
        StructType ints = struct("i", SimpleType.INT);

        assertThatThrownBy(() -> files.write(struct("i", SimpleType.INTERVAL), List.of()))
                .hasMessageContaining("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE");
        assertThatThrownBy(() -> files.write(ints, List.of(), "compression", "rar"))
                .hasMessageContaining("CODEC_NOT_AVAILABLE");
        assertThatThrownBy(() -> files.write(ints, List.of(), "orc.stripe.size", "big", "avroSchema", "{"))
                .hasMessageContaining("INVALID_OPTIONS");
        assertThat(folder).isEmptyDirectory();
    }

    private Formats files(String format) {
        return new Formats(format.equals("orc") ? new OrcFormat() : new AvroFormat(), folder);
    }
}
