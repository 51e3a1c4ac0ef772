package io.skep.engine.source.parquet;

import static io.skep.engine.source.parquet.TestFiles.firstColumn;
import static io.skep.engine.source.parquet.TestFiles.open;
import static io.skep.engine.source.parquet.TestFiles.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.filesystem.FileSystem;
import io.skep.engine.filesystem.LocalFileSystem;
import io.skep.engine.memory.MemoryPool;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.source.Source;
import io.skep.engine.source.SplitReader;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.type.Bytes;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a scan skips, estimates, shares and holds. */
class ScanTest {
    @TempDir
    Path folder;

    @Test
    void rowGroupsOutsideARangeAreSkipped() throws IOException {
        Source source = open(threeGroups());

        assertThat(firstColumn(source, new ColumnRange(0, 150, 160)))
                .hasSize(100)
                .startsWith(100);
        assertThat(firstColumn(source, new ColumnRange(0, 199, null)))
                .hasSize(200)
                .startsWith(100);
        assertThat(firstColumn(source, new ColumnRange(0, 300, null))).isEmpty();
        assertThat(firstColumn(source, new ColumnRange(1, null, Bytes.utf8("n099"))))
                .hasSize(100)
                .startsWith(0);
        assertThat(firstColumn(source, new ColumnRange(3, null, null)))
                .as("all NULL")
                .isEmpty();
    }

    @Test
    void pagesAtEitherEndThatTheIndexRulesOutAreSkipped() throws IOException {
        Path file = sortedPages();
        Source source = open(file);

        assertThat(firstColumn(source, new ColumnRange(0, 25_000, 30_000)))
                .hasSize(20_000)
                .startsWith(20_000);
        assertThat(firstColumn(source, new ColumnRange(0, null, 9_999)))
                .hasSize(10_000)
                .startsWith(0);
        assertThat(rows(source, new ColumnRange(1, Bytes.utf8("n5"), null)))
                .hasSize(10_000)
                .endsWith(List.of(59_999, Bytes.utf8("n5"), 59_999.0));
        assertThat(rows(source, new ColumnRange(1, Bytes.utf8("n21"), Bytes.utf8("n22"))))
                .isEmpty();
        assertThat(rows(source, new ColumnRange(2, 55_000.0, null)))
                .as("any page may hold NaN")
                .hasSize(60_000);
    }

    @Test
    void aDamagedPageIndexIsNotUsed() throws IOException {
        Path file = sortedPages();
        TestFiles.editFooter(
                file,
                footer -> footer.getRow_groups()
                        .getFirst()
                        .getColumns()
                        .getFirst()
                        .setColumn_index_offset(7));

        assertThat(rows(open(file), new ColumnRange(0, 25_000, 30_000))).hasSize(60_000);
    }

    private Path sortedPages() throws IOException {
        return TestFiles.write(
                folder.resolve("sorted"),
                "required int32 id; required binary name (STRING); required double amount;",
                60_000,
                (group, row) -> group.append("id", row)
                        .append("name", "n" + row / 10_000)
                        .append("amount", (double) row),
                writer -> writer.withPageRowCountLimit(10_000));
    }

    @Test
    void anyGroupOfDoublesMayHoldNaN() throws IOException {
        Source source = open(threeGroups());

        assertThat(rows(source, new ColumnRange(2, 1000.0, null))).hasSize(300);
        assertThat(rows(source, new ColumnRange(2, 150.0, 160.0))).hasSize(100);
    }

    @Test
    void oldBoundsAreTrustedOnlyForSignedNumbers() throws IOException {
        Path file = threeGroups();
        TestFiles.editFooter(file, footer -> {
            footer.unsetColumn_orders();
            for (RowGroup group : footer.getRow_groups()) {
                for (ColumnChunk chunk : group.getColumns()) {
                    Statistics bounds = chunk.getMeta_data().getStatistics();
                    chunk.getMeta_data()
                            .setStatistics(new Statistics()
                                    .setMin(bounds.getMin_value())
                                    .setMax(bounds.getMax_value()));
                }
            }
        });

        assertThat(rows(open(file), new ColumnRange(0, 0, 1))).hasSize(100);
        assertThat(rows(open(file), new ColumnRange(1, null, Bytes.utf8("n099"))))
                .hasSize(300);
    }

    @Test
    void aPrunedPartitionIsNeverOpened() throws IOException {
        TestFiles.writeIds(folder.resolve("k=1/a.parquet"), 1);
        TestFiles.writeIds(folder.resolve("k=2/a.parquet"), 2);
        Files.writeString(Files.createDirectory(folder.resolve("k=3")).resolve("a.parquet"), "not Parquet");
        Source source = open(folder);

        assertThat(source.statistics(1)).isEqualTo(new ColumnStatistics(1, 3, 3L));
        assertThat(source.estimatedRows()).isEqualTo(3);
        assertThat(rows(source, new ColumnRange(1, null, 2)))
                .containsExactly(List.of(0, 1), List.of(0, 2), List.of(1, 2));
    }

    @Test
    void aPageWithNoWantedRowIsNeverRead() throws IOException {
        Path file = TestFiles.write(
                folder.resolve("pages"),
                "required int32 id;",
                2000,
                (group, row) -> group.add("id", row),
                writer -> writer.withPageRowCountLimit(1000));
        byte[] bytes = Files.readAllBytes(file);
        bytes[500] ^= 1;
        Source source = open(Files.write(file, bytes));

        try (SplitReader reader = TestFiles.reader(source)) {
            reader.open(source.splits(List.of()).getFirst());
            int skipped = reader.advance();
            reader.advance();
            assertThat(reader.read(0, new int[] {5}, 1).get(0)).isEqualTo(skipped + 5);
        }
        assertThatThrownBy(() -> rows(source)).hasMessageContaining("checksum");
    }

    @Test
    void aChunkHasOneDictionaryEvenIfItsNullsComeLate() throws IOException {
        Source source = open(TestFiles.write(folder.resolve("codes"), "optional int32 code;", 30_000, (group, row) -> {
            if (row < 29_000) {
                group.add("code", row % 3);
            } else if (row % 2 == 0) {
                group.add("code", 7);
            }
        }));
        Set<FlatVector> dictionaries = new HashSet<>();
        try (SplitReader reader = TestFiles.reader(source)) {
            reader.open(source.splits(List.of()).getFirst());
            for (int size = reader.advance(); size > 0; size = reader.advance()) {
                dictionaries.add(((DictionaryVector) reader.read(0, null, size)).dictionary());
            }
        }
        assertThat(dictionaries).singleElement().extracting(FlatVector::size).isEqualTo(5);
    }

    @Test
    void estimatesComeFromFootersAndDictionaries() throws IOException {
        Random random = new Random(1);
        Source source = open(TestFiles.write(
                folder.resolve("estimates"),
                "required int64 sorted; required binary name (STRING); required double noise;",
                60_000,
                (group, row) -> group.append("sorted", row / 4 * 100L)
                        .append("name", "n" + random.nextInt(500))
                        .append("noise", random.nextDouble()),
                writer -> writer.withRowGroupRowCountLimit(20_000)
                        .withPageRowCountLimit(2000)
                        .withDictionaryPageSize(20_000)));

        assertThat(source.statistics(0).min()).isEqualTo(0L);
        assertThat(source.statistics(0).max()).isEqualTo(1_499_900L);
        assertThat(source.statistics(0).distinctValues()).isCloseTo(15_000L, withinPercentage(10));
        assertThat(source.statistics(1).distinctValues()).isEqualTo(500);
        assertThat(source.statistics(2).distinctValues()).isNull();
    }

    @Test
    void splitsShrinkTowardsTheEndAndCoverEveryRowOnce() {
        DataFile file = new DataFile(new FileStatus("/a", false, 1, 0), List.of());
        List<ParquetSplit> group = List.of(new ParquetSplit(file, 0, 0, 3_000_001));
        List<ParquetSplit> splits = ParquetSplit.balance(group, 4);

        long next = 0;
        for (ParquetSplit split : splits) {
            assertThat(split.start()).isEqualTo(next);
            next = split.end();
        }
        assertThat(next).isEqualTo(3_000_001);
        assertThat(splits.getLast().rows()).isLessThan(splits.getFirst().rows() / 2);
        assertThat(ParquetSplit.balance(group, 1)).isEqualTo(group);
    }

    @Test
    void pagesAreReservedAndGivenBack() throws IOException {
        Source source = open(TestFiles.writeIds(folder.resolve("ids"), 20_000));
        MemoryPool pool = new MemoryPool(1 << 20);

        try (SplitReader reader = TestFiles.reader(source, pool)) {
            readFirstBatch(source, reader);
            assertThat(pool.reserved()).isGreaterThan(80_000);
        }
        assertThat(pool.reserved()).isZero();
        try (SplitReader reader = TestFiles.reader(source, new MemoryPool(10_000))) {
            assertThatThrownBy(() -> readFirstBatch(source, reader)).hasMessageContaining("UNABLE_TO_ACQUIRE_MEMORY");
        }
    }

    @Test
    void footersAreKeptUntilTheFileChangesOrTheCacheIsFull() throws IOException {
        FileSystem disk = new LocalFileSystem();
        FileStatus first =
                disk.status(TestFiles.writeIds(folder.resolve("a"), 1).toString());
        FileStatus second =
                disk.status(TestFiles.writeIds(folder.resolve("b"), 2).toString());
        FooterCache cache = new FooterCache(1);

        Footer footer = cache.get(disk, first);
        assertThat(cache.get(disk, first)).isSameAs(footer);
        cache.get(disk, second);
        assertThat(cache.get(disk, first)).isNotSameAs(footer);
        assertThat(cache.get(
                                disk,
                                disk.status(TestFiles.writeIds(folder.resolve("a"), 5)
                                        .toString()))
                        .rows())
                .isEqualTo(5);
    }

    @Test
    void sourcesAreEqualWhileTheirFilesAreUnchanged() throws IOException {
        TestFiles.writeIds(folder.resolve("k=1/a"), 1);
        Source before = open(folder);

        assertThat(open(folder)).isEqualTo(before).hasSameHashCodeAs(before);
        TestFiles.writeIds(folder.resolve("k=1/a"), 2);
        assertThat(open(folder)).isNotEqualTo(before);
    }

    @Test
    void aSourceCanBeSerialized() throws IOException, ClassNotFoundException {
        TestFiles.writeIds(folder.resolve("k=a/part"), 2);
        Source source = open(folder);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(source);
            out.writeObject(source.splits(List.of()));
        }
        ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));

        assertThat(rows((Source) in.readObject())).hasSize(2).isEqualTo(rows(source));
        assertThat(in.readObject()).isEqualTo(source.splits(List.of()));
    }

    private static void readFirstBatch(Source source, SplitReader reader) {
        reader.open(source.splits(List.of()).getFirst());
        reader.read(0, null, reader.advance());
    }

    private Path threeGroups() throws IOException {
        return TestFiles.write(
                folder.resolve("groups"),
                "required int32 id; required binary name (STRING); required double x; optional int32 nothing;",
                300,
                (group, row) -> group.append("id", row)
                        .append("name", "n%03d".formatted(row))
                        .append("x", (double) row),
                writer -> writer.withRowGroupRowCountLimit(100));
    }
}
