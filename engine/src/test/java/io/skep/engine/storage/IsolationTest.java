package io.skep.engine.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.session.RunningStatement;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.testing.TestSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What statements that run at the same time see of each other. */
@Timeout(120)
class IsolationTest extends WarehouseTestBase {
    private static final String ENDLESS = "SELECT id FROM range(10000000000000) WHERE id < 10 OR id % 7 = 8";

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    /** The query has listed nothing yet when the changes come, which is the hard case. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "INSERT INTO d.t VALUES (100, 1), (100, 9)",
                "INSERT OVERWRITE d.t PARTITION (k = 1) VALUES (100); INSERT OVERWRITE d.t VALUES (200, 1)",
                "TRUNCATE TABLE d.t; INSERT INTO d.t VALUES (100, 2)",
                "ALTER TABLE d.t DROP PARTITION (k = 1); ALTER TABLE d.t PARTITION (k = 2) RENAME TO PARTITION (k = 1)",
                "ALTER TABLE d.t RENAME TO d.u; INSERT INTO d.u VALUES (100, 1); TRUNCATE TABLE d.u; DROP TABLE d.u",
                "CREATE OR REPLACE TABLE d.t USING parquet PARTITIONED BY (k) AS SELECT 100 AS a, 1 AS k",
                "INSERT OVERWRITE d.t VALUES (100, 1); DROP DATABASE d CASCADE; CREATE DATABASE d"
            })
    void aQueryKeepsTheFilesThatItStartedWith(String changes) throws IOException {
        run(
                "CREATE DATABASE d",
                "CREATE TABLE d.t USING parquet PARTITIONED BY (k) AS VALUES (1, 1), (2, 2) AS v(a, k)");
        try (RunningStatement query = prepare("SELECT sum(a * k) FROM d.t")) {
            run(changes.split("; ", -1));

            assertThat(query.next().column(0).get(0)).isEqualTo(5L);
            assertThat(query.next()).isNull();
            assertThat(WatchedStore.litter(root)).isEmpty();
        }
    }

    @Test
    void retiredFilesGoWithTheirLastReader() throws IOException {
        run("CREATE TABLE t USING parquet AS SELECT 1 AS a", "CREATE TABLE other USING parquet AS SELECT 1 AS a");
        RunningStatement first = prepare("TABLE t");
        RunningStatement second = prepare("TABLE t");
        assertThatThrownBy(() -> prepare("SELECT missing FROM t")).hasMessageContaining("UNRESOLVED_COLUMN");
        try (RunningStatement bystander = prepare("TABLE other")) {
            run("INSERT OVERWRITE t VALUES (2)");
            first.close();
            assertThat(WatchedStore.litter(root)).isNotEmpty();
            second.cancel();
            assertThat(WatchedStore.litter(root)).isEmpty();
            assertThat(bystander.next()).isNotNull();
        }
    }

    @Test
    void concurrentInsertsAllArriveAndReadersSeeWholeStatements() throws Exception {
        run("CREATE TABLE t (a BIGINT, k BIGINT) USING parquet PARTITIONED BY (k)");
        List<Future<?>> writers = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            writers.add(repeat(8, "INSERT INTO t SELECT 1, id FROM range(5)"));
        }
        writers.add(repeat(6, "INSERT OVERWRITE t SELECT a, (k + 1) % 7 FROM t"));
        while (!writers.stream().allMatch(Future::isDone)) {
            assertThat(run("SELECT count(a) % 5 FROM t")).containsExactly("0");
        }
        for (Future<?> writer : writers) {
            writer.get();
        }
        assertThat(run("SELECT sum(a) FROM t")).containsExactly("160");
    }

    @Test
    void aWriteCanBeCancelledWhileItRunsOrWaits() throws Exception {
        run("CREATE TABLE t USING parquet AS SELECT 1L AS a");
        CountDownLatch writing = new CountDownLatch(1);
        store.watch(call -> {
            if (call.operation().equals("create") && call.path().contains("/part-")) {
                writing.countDown();
            }
        });
        try (RunningStatement insert = prepare("INSERT INTO t " + ENDLESS);
                RunningStatement drop = prepare("DROP TABLE t")) {
            Future<?> inserting = threads.submit(insert::next);
            writing.await();
            run("INSERT INTO t VALUES (2)");
            Future<?> dropping = threads.submit(drop::next);
            assertThatThrownBy(() -> dropping.get(200, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);

            drop.cancel();
            assertThatThrownBy(dropping::get).hasMessageContaining("OPERATION_CANCELED");
            insert.cancel();
            assertThatThrownBy(inserting::get).hasMessageContaining("OPERATION_CANCELED");
        }
        assertThat(run("TABLE t")).containsExactly("1", "2");
    }

    private Future<?> repeat(int times, String sql) {
        return threads.submit(() -> {
            try (TestSession own = new TestSession(engine, CodegenMode.AUTO)) {
                for (int i = 0; i < times; i++) {
                    own.run(sql);
                }
            }
        });
    }
}
