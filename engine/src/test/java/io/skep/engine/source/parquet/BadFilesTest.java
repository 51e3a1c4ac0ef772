package io.skep.engine.source.parquet;

import static io.skep.engine.source.parquet.TestFiles.open;
import static io.skep.engine.source.parquet.TestFiles.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.source.Source;
import io.skep.engine.type.SimpleType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadFilesTest {
    @TempDir
    Path folder;

    @Test
    void aMissingPathIsNamed() {
        assertFails(folder.resolve("missing.parquet"), "PATH_NOT_FOUND");
    }

    @Test
    void anEmptyFileOrFolderHasNoSchema() throws IOException {
        assertFails(Files.createFile(folder.resolve("empty.parquet")), "UNABLE_TO_INFER_SCHEMA");
        assertFails(folder, "UNABLE_TO_INFER_SCHEMA");
        assertThat(rows(open(folder, TestFiles.field("id", SimpleType.INT)))).isEmpty();
    }

    @Test
    void aFileCutAnywhereFails() throws IOException {
        Path file = TestFiles.writeIds(folder.resolve("cut.parquet"), 10);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 1; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertFails(file, "FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER");
        }
    }

    @Test
    void aDamagedValueFailsItsChecksumUnlessThatIsTurnedOff() throws IOException {
        Path file = TestFiles.writeIds(folder.resolve("damaged.parquet"), 1000);
        byte[] bytes = Files.readAllBytes(file);
        bytes[2000] ^= 1;
        Files.write(file, bytes);

        assertFails(file, "FAILED_READ_FILE.NO_HINT");
        assertThat(rows(open(file, Map.of("parquet.page.verify-checksum.enabled", "false"))))
                .hasSize(1000);
    }

    @Test
    void aFileThatChangesOrGoesDuringAStatementFails() throws IOException {
        Path file = TestFiles.writeIds(folder.resolve("moving.parquet"), 10);
        Source source = open(file);

        TestFiles.writeIds(file, 20);
        assertThatThrownBy(() -> rows(source)).hasMessageContainingAll("FAILED_READ_FILE", file.toString(), "changed");
        Files.delete(file);
        assertThatThrownBy(() -> rows(source)).hasMessageContainingAll("FILE_NOT_EXIST", file.toString());
    }

    @Test
    void aFooterThatMiscountsRowsFails() throws IOException {
        for (long claimed : new long[] {9, 11}) {
            Path file = TestFiles.writeIds(folder.resolve("miscounted.parquet"), 10);
            TestFiles.editFooter(file, footer -> {
                RowGroup group = footer.getRow_groups().getFirst().setNum_rows(claimed);
                group.getColumns().getFirst().getMeta_data().setNum_values(claimed);
            });
            assertFails(file, "FAILED_READ_FILE.NO_HINT");
        }
    }

    /** Without checksums a changed value cannot be noticed, but no damage may cause more than a clear error. */
    @ParameterizedTest
    @CsvSource({
        "PARQUET_1_0,UNCOMPRESSED,true",
        "PARQUET_2_0,UNCOMPRESSED,false",
        "PARQUET_1_0,SNAPPY,false",
        "PARQUET_2_0,ZSTD,true"
    })
    void randomDamageGivesRowsOrAClearError(WriterVersion version, CompressionCodecName codec, boolean dictionary)
            throws IOException {
        Random random = new Random(version.ordinal() + 10L * codec.ordinal());
        List<RandomColumn> columns = IntStream.range(0, 8)
                .mapToObj(i -> RandomColumn.nested(random, i % 3))
                .toList();
        Path file = TestFiles.write(
                folder.resolve("fuzzed.parquet"),
                IntStream.range(0, 8)
                        .mapToObj(i -> columns.get(i).declare("optional", "c" + i))
                        .collect(Collectors.joining()),
                60,
                (group, row) -> {
                    int column = random.nextInt(columns.size());
                    columns.get(column).writer().write(group, "c" + column, random);
                },
                writer -> writer.withWriterVersion(version)
                        .withCompressionCodec(codec)
                        .withDictionaryEncoding(dictionary)
                        .withPageWriteChecksumEnabled(false));
        byte[] whole = Files.readAllBytes(file);
        int failures = 0;
        for (int round = 0; round < 500; round++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            Files.write(file, damaged);
            try {
                Source source = open(file);
                source.statistics(0);
                assertThat(rows(source)).hasSize(60);
            } catch (SkepException failure) {
                assertThat(failure.errorClass()).isIn(ErrorClass.FAILED_READ_FILE, ErrorClass.PARQUET_TYPE_ILLEGAL);
                assertThat(failure).hasMessageContaining(file.toString());
                failures++;
            }
        }
        assertThat(failures).isGreaterThan(50);
    }

    private static void assertFails(Path path, String condition) {
        assertThatThrownBy(() -> rows(open(path)))
                .isInstanceOf(SkepException.class)
                .hasMessageStartingWith("[" + condition + "]")
                .hasMessageContaining(path.toString());
    }
}
