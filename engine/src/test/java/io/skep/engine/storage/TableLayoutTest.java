package io.skep.engine.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.catalog.Catalog;
import io.skep.engine.catalog.Change;
import io.skep.engine.catalog.ObjectName;
import io.skep.engine.catalog.Partition;
import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.sqlite.SqliteCatalog;
import io.skep.engine.filesystem.PathNames;
import io.skep.engine.session.RunningStatement;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.testing.TestEngine;
import io.skep.engine.testing.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which files a statement writes, and which it reads. */
class TableLayoutTest extends WarehouseTestBase {
    @Test
    void aQueryOfOneInTenThousandPartitionsTouchesOnlyThatOne() {
        run("CREATE TABLE t USING parquet PARTITIONED BY (k) AS SELECT id * 2 AS a, id AS k FROM range(4300, 4340)");
        registerPartitions(10_000);
        String folder = root.resolve("data/warehouse/t/k=4321").toString();
        for (String query : List.of(
                "SELECT a FROM t WHERE k = 4321",
                "SELECT a FROM t WHERE concat('n', k * 2) LIKE '_8642' AND a > 0",
                "SELECT l.a FROM t l JOIN t r ON l.k = r.k WHERE r.k = 4321")) {
            List<WatchedStore.Call> calls = store.record();

            assertThat(run(query)).containsExactly("8642");
            assertThat(calls).as(query).allMatch(call -> PathNames.isWithin(call.path(), folder));
            assertThat(calls).extracting(WatchedStore.Call::operation).contains("list", "open");
        }
    }

    /** They get no folders, which would only take time: a query that looked for one would be caught doing so. */
    private void registerPartitions(int count) {
        engine.close();
        try (Catalog catalog = new SqliteCatalog(
                root.resolve("data"), root.resolve("data/warehouse").toString())) {
            Table table = (Table) catalog.entry(new ObjectName("default", "t"));
            catalog.apply(IntStream.range(0, count)
                    .<Change>mapToObj(k -> new Change.PutPartition(table.name(), Partition.of(table, List.of("" + k))))
                    .toList());
        }
        start();
        assertThat(run("SHOW PARTITIONS t")).hasSize(count);
    }

    @Test
    void fewFilesAreOpenAtOnceHoweverThePartitionsAreMixed() throws IOException {
        AtomicInteger open = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        store.watch(call -> {
            int change =
                    call.operation().equals("create") ? 1 : call.operation().equals("close") ? -1 : 0;
            most.accumulateAndGet(open.addAndGet(change), Math::max);
        });
        run("CREATE TABLE t USING parquet PARTITIONED BY (k) AS "
                + "SELECT id, id % 100 AS k FROM range(60000) ORDER BY id DESC");

        assertThat(most.get()).isBetween(2, 17);
        assertThat(filesIn("data/warehouse/t")).hasSize(100);
        assertThat(run("SELECT id FROM t WHERE k = 7 LIMIT 2")).containsExactly("59907", "59807");
    }

    @Test
    void rowsThatOverflowTheBufferKeepTheirPartitionAndOrder() {
        Settings small = TestEngine.SETTINGS
                .with(EngineSettings.MEMORY_LIMIT.key(), "48m")
                .with(EngineSettings.THREADS.key(), "1");
        try (TestEngine tight = new TestEngine(small);
                TestSession own = tight.session()) {
            own.run("CREATE TABLE t USING parquet PARTITIONED BY (k) AS "
                    + "SELECT id, id % 10 + id DIV 60000 * 10 AS k, repeat('x', 200) AS s FROM range(300000)");

            assertThat(own.line("SELECT count(DISTINCT id) FROM t WHERE k = id % 10 + id DIV 60000 * 10"))
                    .isEqualTo("300000");
            assertThat(own.lines("SELECT id FROM t WHERE k = 29").stream()
                            .map(Long::valueOf)
                            .toList())
                    .hasSize(6000)
                    .isSorted();
        }
    }

    /** The numbers are those that Spark 4.3 gives these rows. */
    @Test
    void bucketsAreSparks() throws IOException {
        run(
                "CREATE TABLE b (a INT) USING parquet CLUSTERED BY (a) SORTED BY (a) INTO 4 BUCKETS",
                "INSERT INTO b SELECT 7 - id FROM range(8)");
        assertThat(rowsByFile("b", "part-.*_(\\d+)\\.c000\\.snappy\\.parquet"))
                .containsExactlyInAnyOrder("00001 [6]", "00002 [2, 4, 5]", "00003 [0, 1, 3, 7]");

        run(
                "CREATE TABLE h (a INT, s STRING) CLUSTERED BY (s) INTO 4 BUCKETS STORED AS PARQUET",
                "INSERT INTO h SELECT id, concat('é', id) FROM range(4)");
        assertThat(rowsByFile("h", "(\\d+)_0_part-.*"))
                .containsExactly("00000 [2]", "00001 [3]", "00002 [0]", "00003 [1]");
    }

    private List<String> rowsByFile(String table, String bucketInName) throws IOException {
        String folder = "data/warehouse/" + table;
        return filesIn(folder).stream()
                .map(name -> name.replaceAll(bucketInName, "$1") + " "
                        + run("SELECT a FROM parquet.`@/%s/%s`".formatted(folder, name)))
                .toList();
    }

    @Test
    void countsTheRowsThatItWrites() {
        assertThat(rowsWrittenBy("CREATE TABLE t USING parquet AS SELECT * FROM range(5000)"))
                .isEqualTo(5000);
        assertThat(rowsWrittenBy("FROM range(3) INSERT INTO t SELECT id INSERT INTO t SELECT id WHERE id > 0"))
                .isEqualTo(5);
        assertThat(rowsWrittenBy("INSERT OVERWRITE t SELECT 1 WHERE false")).isZero();
        assertThat(rowsWrittenBy("TRUNCATE TABLE t")).isEqualTo(-1);
    }

    private long rowsWrittenBy(String sql) {
        try (RunningStatement statement = prepare(sql)) {
            statement.next();
            return statement.rowsWritten();
        }
    }

    @Test
    void anEmptyResultStillTellsItsColumns() {
        run("INSERT OVERWRITE DIRECTORY '@/out' USING parquet SELECT 1 AS a WHERE false");
        assertThat(run("SELECT count(a) FROM parquet.`@/out`")).containsExactly("0");
    }

    @Test
    void writesToAPartitionThatLiesElsewhere() throws IOException {
        run(
                "CREATE TABLE t (a INT) PARTITIONED BY (k INT) STORED AS PARQUET",
                "ALTER TABLE t ADD PARTITION (k = 1) LOCATION '@/elsewhere'",
                "INSERT INTO t VALUES (1, 1), (2, 2)",
                "INSERT OVERWRITE t SELECT a + 10, k FROM t");

        assertThat(run("SELECT a FROM t")).containsExactly("11", "12");
        assertThat(filesIn("elsewhere")).hasSize(1);
    }

    @Test
    void insertsIntoATemporaryViewOfFiles() {
        run(
                "INSERT OVERWRITE DIRECTORY '@/out' USING parquet SELECT 1 AS a",
                "CREATE TEMPORARY VIEW v USING parquet OPTIONS (path '@/out')",
                "INSERT INTO v VALUES (2)");
        assertThat(run("TABLE v")).containsExactly("1", "2");
    }

    @Test
    void loadCopiesLocalFilesAndMovesOthers() throws IOException {
        run(
                "CREATE TABLE t (a INT) PARTITIONED BY (k INT) STORED AS PARQUET",
                "INSERT OVERWRITE DIRECTORY '@/inbox' USING parquet SELECT 1 AS a");
        Files.move(root.resolve("inbox").resolve(filesIn("inbox").getFirst()), root.resolve("inbox/a.parquet"));

        run(
                "LOAD DATA LOCAL INPATH '@/inbox/*.parquet' INTO TABLE t PARTITION (k = 1)",
                "LOAD DATA LOCAL INPATH '@/inbox' INTO TABLE t PARTITION (k = 1)");
        assertThat(filesIn("data/warehouse/t")).containsExactly("k=1/a.parquet", "k=1/a_copy_1.parquet");
        assertThat(run("SELECT sum(a) FROM t")).containsExactly("2");

        run(
                "LOAD DATA INPATH '@/inbox/a.parquet' OVERWRITE INTO TABLE t PARTITION (k = 1)",
                "LOAD DATA INPATH '@/data/warehouse/t/k=1' OVERWRITE INTO TABLE t PARTITION (k = 1)");
        assertThat(filesIn("data/warehouse/t")).containsExactly("k=1/a.parquet");
        assertThat(filesIn("inbox")).isEmpty();
    }

    @Test
    void loadRefusesWhatTheTableCouldNotRead() throws IOException {
        run(
                "CREATE TABLE t (a INT) STORED AS PARQUET",
                "CREATE TABLE u (a INT) USING parquet",
                "INSERT INTO t VALUES (1)");
        Path text = write("inbox/a.csv", "1\n");

        assertThatThrownBy(() -> run("LOAD DATA INPATH '@/inbox' OVERWRITE INTO TABLE t"))
                .hasMessageContaining("stored as parquet");
        assertThatThrownBy(() -> run("LOAD DATA INPATH '@/none*' OVERWRITE INTO TABLE t"))
                .hasMessageContaining("LOAD_DATA_PATH_NOT_EXISTS");
        assertThatThrownBy(() -> run("LOAD DATA INPATH '@/inbox' INTO TABLE u")).hasMessageContaining("USING parquet");
        assertThat(text).exists();
        assertThat(run("TABLE t")).containsExactly("1");
    }
}
