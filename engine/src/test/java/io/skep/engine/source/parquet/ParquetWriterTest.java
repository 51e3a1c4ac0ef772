package io.skep.engine.source.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.setting.Settings;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.source.Source;
import io.skep.engine.source.Split;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.RandomTable;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetWriterTest {
    private final ParquetFormat format = new ParquetFormat();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "1,none,INT96",
        "2,snappy,INT96",
        "3,gzip,TIMESTAMP_MICROS",
        "4,zstd,TIMESTAMP_MICROS",
        "5,lz4,INT96",
        "6,lz4_raw,INT96"
    })
    void whatIsWrittenIsReadBack(int seed, String codec, String timestamps) throws IOException {
        RandomTable table = RandomTable.of(seed, 4000);
        Settings settings = Settings.DEFAULTS.with("spark.sql.parquet.outputTimestampType", timestamps);
        Map<String, String> options = Map.of("compression", codec, "parquet.block.size", "500k");
        Source source = TestFiles.open(table.write(format, new FileOptions(options, settings), folder));

        assertThat(source.schema()).isEqualTo(table.schema());
        assertThat(TestFiles.rows(source)).isEqualTo(table.rows());
        int row = 0;
        for (Split group : source.splits(List.of())) {
            for (long end = row + ((ParquetSplit) group).rows(); row < end; row++) {
                int column = row % table.schema().fields().size();
                Object value = table.rows().get(row).get(column);
                if (value != null) {
                    assertThat(source.splits(List.of(new ColumnRange(column, value, value))))
                            .contains(group);
                }
            }
        }
    }

    @Test
    void theReferenceReaderFollowsADictionaryThatFillsUp() throws IOException {
        String padding = "x".repeat(80);
        List<List<Object>> rows = IntStream.range(0, 70_000)
                .mapToObj(row -> List.<Object>of(Bytes.utf8(row / 3 + padding), row / 100))
                .toList();
        Path file = write(rows, SimpleType.STRING, SimpleType.INT);

        org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(file.toUri());
        try (ParquetReader<Group> reader =
                ParquetReader.builder(new GroupReadSupport(), path).build()) {
            for (int row = 0; row < rows.size(); row++) {
                Group read = reader.read();
                assertThat(read.getString(0, 0) + read.getInteger(1, 0)).isEqualTo(row / 3 + padding + row / 100);
            }
            assertThat(reader.read()).isNull();
        }
        assertThat(TestFiles.open(file).statistics(1)).isEqualTo(new ColumnStatistics(0, 699, 700L));
    }

    @Test
    void aFileMayHaveNoRowsOrAVoidColumn() throws IOException {
        assertThat(TestFiles.rows(TestFiles.open(write(List.of(), SimpleType.INT))))
                .isEmpty();

        List<List<Object>> rows = List.of(Arrays.asList(null, new ArrayValue(Arrays.asList(null, null))));
        Source source = TestFiles.open(write(rows, SimpleType.VOID, new ArrayType(SimpleType.VOID, true)));
        assertThat(source.schema().sql()).isEqualTo("STRUCT<c0: VOID, c1: ARRAY<VOID>>");
        assertThat(TestFiles.rows(source)).isEqualTo(rows);
    }

    @Test
    void unfitTypesAndCodecsFailBeforeAnythingIsWritten() {
        assertThatThrownBy(() -> write(List.of(), new ArrayType(SimpleType.INTERVAL, true)))
                .hasMessageContainingAll("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", "c0");
        assertThatThrownBy(() -> write(List.of())).hasMessageContaining("EMPTY_SCHEMA");
        FileOptions brotli = new FileOptions(Map.of("compression", "brotli"), Settings.DEFAULTS);
        assertThatThrownBy(() -> RandomTable.of(1, 1).write(format, brotli, folder))
                .hasMessageContainingAll("CODEC_NOT_AVAILABLE", "zstd");
        assertThat(folder).isEmptyDirectory();
    }

    private Path write(List<List<Object>> rows, DataType... types) throws IOException {
        List<Field> fields = IntStream.range(0, types.length)
                .mapToObj(i -> TestFiles.field("c" + i, types[i]))
                .toList();
        return new RandomTable(new StructType(fields), rows)
                .write(format, new FileOptions(Map.of(), Settings.DEFAULTS), folder);
    }
}
