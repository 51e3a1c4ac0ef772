package io.skep.engine.source.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.setting.CodegenMode;
import io.skep.engine.testing.TestSession;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Files as users meet them, through SQL. */
class ParquetSqlTest {
    private static final int SALES = 100_000;

    private final TestSession session = new TestSession();

    @TempDir
    Path folder;

    @AfterEach
    void closeSession() {
        session.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"ALWAYS", "NEVER"})
    void filtersAndAggregatesSeeEveryRowOnce(CodegenMode mode) throws IOException {
        writeSales();
        session.run("SET skep.codegen.mode = " + mode);
        createView("sales", "");
        int[] kept = IntStream.range(30_000, 90_000)
                .filter(id -> id % 7 != 0 && id % 5 == 2 && id % 3 == 0)
                .toArray();
        long cents = Arrays.stream(kept).mapToLong(id -> id % 1000).sum();

        assertThat(session.line("SELECT count(*), count(shop), sum(id) FROM sales"))
                .isEqualTo("100000\t85714\t4999950000");
        assertThat(session.line("""
                SELECT count(*), sum(price), max(note) FROM sales
                WHERE id >= 30000 AND id < 90000 AND shop = 'shop 2' AND id % 3 = 0"""))
                .isEqualTo(kept.length + "\t" + BigDecimal.valueOf(cents, 2) + "\tnote " + kept[kept.length - 1]);
        assertThat(session.lines("SELECT shop, tags FROM sales WHERE id IN (7, 99998) ORDER BY id"))
                .containsExactly("NULL\t[0]", "shop 3\t[0, 1]");
        assertThat(session.line("SELECT count(*) FROM sales a JOIN sales b ON a.note = b.note WHERE b.shop IS NULL"))
                .isEqualTo("14286");
    }

    @Test
    void aViewSeesTheFilesOfTheMoment() throws IOException {
        TestFiles.writeIds(folder.resolve("a.parquet"), 2);
        createView("ids", "");
        assertThat(session.line("SELECT count(*) FROM ids")).isEqualTo("2");

        TestFiles.writeIds(folder.resolve("a.parquet"), 3);
        TestFiles.writeIds(folder.resolve("b.parquet"), 10);
        assertThat(session.line("SELECT count(*) FROM ids")).isEqualTo("13");
        assertThat(session.line("SELECT max(id) FROM parquet.`%s/a*`".formatted(folder)))
                .isEqualTo("2");
    }

    @Test
    void aViewMayDeclareItsColumns() throws IOException {
        TestFiles.writeIds(folder.resolve("code=007/a.parquet"), 2);
        createView("ids", "(code STRING, ID DECIMAL(12,1), added DATE)");

        assertThat(session.lines("SELECT * FROM ids ORDER BY id")).containsExactly("0.0\tNULL\t007", "1.0\tNULL\t007");
        assertThat(session.lines("SELECT * FROM ids WHERE added > DATE '2000-01-01'"))
                .isEmpty();
        assertThat(session.line("SELECT id FROM ids WHERE added IS NULL AND id > 0.5"))
                .isEqualTo("1.0");
    }

    @Test
    void aBadFileFailsOnlyTheQueriesThatReachIt() throws IOException {
        TestFiles.writeIds(folder.resolve("day=2024-01-01/a.parquet"), 5);
        Path bad = Files.writeString(
                TestFiles.writeIds(folder.resolve("day=2024-01-02/a.parquet"), 1), "not Parquet at all");
        createView("ids", "");

        assertThatThrownBy(() -> session.run("SELECT * FROM ids"))
                .hasMessageContainingAll("[FAILED_READ_FILE", bad.toString());
        assertThatThrownBy(() -> session.run("SELECT * FROM parquet.`%s`".formatted(bad)))
                .hasMessageContainingAll("[FAILED_TO_CREATE_PLAN_FOR_DIRECT_QUERY]", bad.toString());
        assertThatThrownBy(() -> session.run("SELECT * FROM parquet.`%s/none`".formatted(folder)))
                .hasMessageContainingAll("[PATH_NOT_FOUND]", folder + "/none");
        assertThat(session.line("SELECT count(*) FROM ids WHERE day <= '2024-01-01'"))
                .isEqualTo("5");
    }

    @Test
    void aCorruptPageFailsTheQueryAndNotTheSession() throws IOException {
        Path file = TestFiles.writeIds(folder.resolve("a.parquet"), SALES);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length * 3 / 4] ^= 1;
        Files.write(file, bytes);
        createView("ids", "");

        assertThatThrownBy(() -> session.run("SELECT sum(id) FROM ids"))
                .hasMessageContainingAll("[FAILED_READ_FILE.NO_HINT]", file.toString());
        assertThat(session.line("SELECT 1")).isEqualTo("1");
    }

    private void createView(String name, String columns) {
        session.run("CREATE TEMPORARY VIEW %s %s USING parquet OPTIONS (path '%s')".formatted(name, columns, folder));
    }

    private void writeSales() throws IOException {
        String columns = """
                required int64 id; optional binary shop (STRING); required int64 price (DECIMAL(12,2));
                required binary note (STRING); repeated int32 tags;""";
        TestFiles.write(
                folder.resolve("sales.parquet"),
                columns,
                SALES,
                (sale, id) -> {
                    sale.append("id", (long) id).append("price", id % 1000L).append("note", "note " + id);
                    if (id % 7 != 0) {
                        sale.add("shop", "shop " + id % 5);
                    }
                    IntStream.range(0, id % 3).forEach(tag -> sale.add("tags", tag));
                },
                writer ->
                        writer.withCompressionCodec(CompressionCodecName.SNAPPY).withRowGroupRowCountLimit(80_000));
    }
}
