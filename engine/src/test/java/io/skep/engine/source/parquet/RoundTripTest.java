package io.skep.engine.source.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.Source;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.vector.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random files from parquet-java, read back through random splits and selections. A case's number is its seed. */
class RoundTripTest {
    private static final List<CompressionCodecName> CODECS = List.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.GZIP,
            CompressionCodecName.ZSTD,
            CompressionCodecName.LZ4_RAW);

    @TempDir
    Path folder;

    /** A column with the share of its rows that are NULL, and the number of different values that it draws from. */
    private record Spec(String name, RandomColumn column, double nulls, int variety) {
        String declare() {
            return column.declare(nulls < 0 ? "required" : "optional", name);
        }

        Object write(Group row, Random random) {
            if (random.nextDouble() < nulls) {
                return null;
            }
            // Neighbouring seeds start alike, so spread them.
            return column.writer().write(row, name, new Random(random.nextInt(variety) * 0x9E37_79B9_7F4A_7C15L));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void flatColumns(int seed) throws IOException {
        check(RandomColumn.LEAVES, 6000, seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nestedColumns(int seed) throws IOException {
        Random random = new Random(seed);
        check(Stream.generate(() -> RandomColumn.nested(random, 4)).limit(5).toList(), 3000, seed);
    }

    private void check(List<RandomColumn> columns, int rows, int seed) throws IOException {
        Random random = new Random(seed * 7919L);
        List<Spec> specs = new ArrayList<>();
        for (RandomColumn column : columns) {
            double nulls = oneOf(random, -1.0, 0.0, 0.001, 0.3, 0.99, 1.0);
            specs.add(new Spec("c" + specs.size(), column, nulls, oneOf(random, 1, 5, 300, 2000, 1 << 30)));
        }
        List<List<Object>> expected = new ArrayList<>();
        Path file = TestFiles.write(
                folder.resolve("random.parquet"),
                specs.stream().map(Spec::declare).collect(Collectors.joining()),
                rows,
                (row, number) -> expected.add(
                        specs.stream().map(spec -> spec.write(row, random)).toList()),
                writer -> configure(writer, specs, seed, random));

        Source source = TestFiles.open(file);

        assertThat(source.schema().types())
                .isEqualTo(columns.stream().map(RandomColumn::type).toList());
        assertThat(source.estimatedRows()).isEqualTo(rows);
        assertThat(TestFiles.rows(source)).isEqualTo(expected);
        checkSelections(source, expected, random);
        checkRanges(source, expected, random);
    }

    private static void configure(ExampleParquetWriter.Builder writer, List<Spec> specs, int seed, Random random) {
        writer.withCompressionCodec(CODECS.get(seed % CODECS.size()))
                .withWriterVersion(seed % 2 == 0 ? WriterVersion.PARQUET_1_0 : WriterVersion.PARQUET_2_0)
                .withDictionaryEncoding(seed % 4 < 2)
                .withDictionaryPageSize(oneOf(random, 4 << 10, 1 << 20))
                .withPageSize(oneOf(random, 2 << 10, 1 << 20, 1 << 20))
                .withPageRowCountLimit(oneOf(random, 150, 2500, 20_000))
                .withRowGroupRowCountLimit(oneOf(random, 1000, 5000, 100_000));
        for (Spec spec : specs) {
            boolean splittable = spec.column().declaration().matches("(int32|int64|float|double|fixed).*");
            if (splittable && random.nextInt(4) == 0) {
                writer.withByteStreamSplitEncoding(spec.name(), true);
            }
        }
    }

    /** Cuts each row group at random, reads the pieces in any order, and asks for few rows, many or none. */
    private static void checkSelections(Source source, List<List<Object>> expected, Random random) {
        try (SplitReader reader = TestFiles.reader(source)) {
            int groupStart = 0;
            for (Split split : source.splits(List.of())) {
                ParquetSplit group = (ParquetSplit) split;
                for (int piece = 0; piece < 4; piece++) {
                    long start = random.nextLong(group.end());
                    long end = random.nextLong(start, group.end()) + 1;
                    reader.open(new ParquetSplit(group.file(), group.group(), start, end));
                    int row = groupStart + (int) start;
                    for (int size = reader.advance(); size > 0; size = reader.advance()) {
                        checkBatch(reader, expected.subList(row, row + size), random);
                        row += size;
                    }
                    assertThat(row).isEqualTo(groupStart + end);
                }
                groupStart += (int) group.rows();
            }
        }
    }

    private static void checkBatch(SplitReader reader, List<List<Object>> expected, Random random) {
        for (int column = 0; column < expected.getFirst().size(); column++) {
            double share = oneOf(random, 0.0, 0.01, 0.3, 0.9, 1.0);
            int[] rows = IntStream.range(0, expected.size())
                    .filter(row -> random.nextDouble() < share)
                    .toArray();
            if (rows.length > 0) {
                int place = column;
                Vector vector = reader.read(column, rows, rows.length);
                assertThat(IntStream.range(0, vector.size())
                                .mapToObj(vector::get)
                                .toList())
                        .as("column %d", column)
                        .isEqualTo(Arrays.stream(rows)
                                .mapToObj(row -> expected.get(row).get(place))
                                .toList());
            }
        }
    }

    /** Skipping by statistics must keep the row group of any value that is there. */
    private static void checkRanges(Source source, List<List<Object>> expected, Random random) {
        int groupStart = 0;
        for (Split split : source.splits(List.of())) {
            ParquetSplit group = (ParquetSplit) split;
            for (int column = 0; column < expected.getFirst().size(); column++) {
                Object value = expected.get(groupStart + random.nextInt((int) group.rows()))
                        .get(column);
                if (value != null) {
                    assertThat(source.splits(List.of(new ColumnRange(column, value, value))))
                            .contains(group);
                }
            }
            groupStart += (int) group.rows();
        }
    }

    @SafeVarargs
    private static <T> T oneOf(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
