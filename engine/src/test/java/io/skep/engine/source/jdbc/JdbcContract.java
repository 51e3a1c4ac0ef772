package io.skep.engine.source.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.session.RunningStatement;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.testing.TestEngine;
import io.skep.engine.testing.TestSession;
import io.skep.engine.vector.Batch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What must hold for every database. */
@Tag("services")
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JdbcContract {
    private DatabaseServer database;
    private TestEngine engine;
    private TestSession skep;

    abstract DatabaseServer start(Path folder) throws IOException, InterruptedException;

    /** A query with the column {@code id}, from 1 to {@code count}. */
    abstract String series(long count);

    /** A query that gives its row only after ten minutes, with {@code sleep} in its text. */
    abstract String sleepingQuery();

    /** A query of the texts of all running queries. */
    abstract String runningQueries();

    @BeforeAll
    void startBoth(@TempDir Path folder) throws IOException, InterruptedException {
        database = start(folder);
        engine = new TestEngine();
        skep = new TestSession(engine.engine(), CodegenMode.AUTO);
    }

    @AfterAll
    void stopBoth() throws InterruptedException {
        engine.close();
        database.close();
    }

    DatabaseServer database() {
        return database;
    }

    TestSession skep() {
        return skep;
    }

    String using(String options) {
        return "USING jdbc OPTIONS (url '" + database.url() + "', " + options + ")";
    }

    void view(String name, String options) {
        skep.run("CREATE OR REPLACE TEMPORARY VIEW " + name + " " + using(options));
    }

    @Test
    void everyTypeSurvivesARoundTrip() {
        skep.run("""
                CREATE TEMPORARY VIEW original AS VALUES
                  (true, -128Y, 7S, 1, 9223372036854775807L, 0.5F, 1e300D, 12345678901234567890.123BD,
                   'it\\'s 中文 😀 \\\\ ?', X'00ff', DATE '1500-03-01', TIMESTAMP '2044-02-29 10:11:12.123456'),
                  (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
                AS t (b, tiny, small, `odd "name``?`, big, f, d, money, text, bytes, day, moment)
                """);
        skep.run("CREATE TABLE copied " + using("dbtable 'copied'") + " AS SELECT * FROM original");

        assertThat(skep.lines("SELECT * FROM copied"))
                .containsExactlyInAnyOrderElementsOf(skep.lines("SELECT * FROM original"));

        skep.run("DROP TABLE copied");
        assertThat(database.run("SELECT count(*) FROM copied")).containsExactly("2");
    }

    @Test
    void conditionsAndColumnsAreSentAlong() {
        // Whoever reads the first row's `fails` gets an error, so an answer shows that it was never asked for.
        database.run(
                "CREATE TABLE pushed (id INT, name VARCHAR(9), day DATE, fails VARCHAR(9))",
                "INSERT INTO pushed VALUES (1, 'a', '2024-01-01', 'x'), (2, 'b', '2024-01-02', '20')",
                "INSERT INTO pushed VALUES (3, 'c', NULL, '30')");
        view("pushed", "dbtable 'pushed', customSchema 'fails INT'");
        view("unpushed", "dbtable 'pushed', customSchema 'fails INT', pushDownPredicate false");

        assertThat(skep.line("SELECT sum(id) FROM pushed")).isEqualTo("6");
        assertThat(skep.line("SELECT sum(fails) FROM pushed WHERE id > 1")).isEqualTo("50");
        assertThat(skep.line("SELECT fails FROM pushed WHERE name = 'b'")).isEqualTo("20");
        assertThat(skep.line("SELECT fails FROM pushed WHERE day >= DATE '2024-01-02'"))
                .isEqualTo("20");
        assertThatThrownBy(() -> skep.run("SELECT sum(fails) FROM unpushed WHERE id > 1"))
                .hasMessageContainingAll("[FAILED_JDBC", "`fails`", "customSchema");
    }

    @Test
    void textComparesAsInSparkWhateverTheCollation() {
        database.run(
                "CREATE TABLE words (word VARCHAR(20))",
                "INSERT INTO words VALUES ('a'), ('A'), ('a '), ('B'), ('x''y')");
        view("words", "dbtable 'words'");

        assertThat(skep.lines("SELECT * FROM words WHERE word = 'a'")).containsExactly("a");
        assertThat(skep.lines("SELECT * FROM words WHERE word < 'a'")).containsExactlyInAnyOrder("A", "B");
        assertThat(skep.lines("SELECT * FROM words WHERE word = 'x\\'y'")).containsExactly("x'y");
        assertThat(skep.lines("SELECT * FROM words WHERE word = '\\' OR \\'\\' = \\''"))
                .isEmpty();
    }

    @Test
    void partitionsCoverEveryRowOnce() {
        database.run(
                "CREATE TABLE parted (id INT)",
                "INSERT INTO parted " + series(20_000),
                "INSERT INTO parted VALUES (NULL)");
        view("parted", "dbtable 'parted', partitionColumn 'ID', lowerBound 5000, upperBound 9000, numPartitions 7");

        assertThat(skep.line("SELECT count(*), count(DISTINCT id), sum(id) FROM parted"))
                .isEqualTo("20001\t20000\t200010000");
        assertThatThrownBy(() -> view("half", "dbtable 'parted', partitionColumn 'id'"))
                .hasMessageContainingAll("[INVALID_OPTIONS]", "numPartitions");
    }

    @Test
    void aWriteHappensWholeOrNotAtAll() {
        database.run("CREATE TABLE target (id INT PRIMARY KEY)");
        view("target", "dbtable 'target', batchsize 100");
        skep.run("INSERT INTO target SELECT id FROM range(5000)");

        assertThatThrownBy(() -> skep.run("INSERT OVERWRITE target SELECT id % 3000 FROM range(3001)"))
                .hasMessageContaining("[FAILED_JDBC");
        assertThatThrownBy(() -> skep.run("INSERT OVERWRITE target SELECT id + 0 / (4000 - id) FROM range(4001)"))
                .hasMessageContaining("[DIVIDE_BY_ZERO]");
        assertThat(database.run("SELECT count(*) FROM target")).containsExactly("5000");

        skep.run("INSERT OVERWRITE target SELECT -id FROM target WHERE id < 3");
        assertThat(database.run("SELECT id FROM target ORDER BY id")).containsExactly("-2", "-1", "0");
    }

    @Test
    void aFailedCreateLeavesNoTableAndAnExistingOneIsKept() {
        String create = "CREATE TABLE made " + using("dbtable 'made'") + " AS SELECT 1 / (%d - id) AS x FROM range(3)";
        assertThatThrownBy(() -> skep.run(create.formatted(2))).hasMessageContaining("[DIVIDE_BY_ZERO]");
        skep.run(create.formatted(9));
        skep.run("DROP TABLE made");

        assertThatThrownBy(() -> skep.run(create.formatted(9))).hasMessageContaining("already exists");
        assertThat(database.run("SELECT count(*) FROM made")).containsExactly("3");
    }

    @Test
    void aCachedTableIsReadOnceUntilItIsRefreshedOrWritten() {
        database.run("CREATE TABLE hot (id INT)", "INSERT INTO hot VALUES (1)");
        view("hot", "dbtable 'hot'");
        skep.run("CACHE TABLE hot");
        database.run("INSERT INTO hot VALUES (2)");
        assertThat(skep.line("SELECT sum(id) FROM hot")).isEqualTo("1");

        skep.run("REFRESH TABLE hot");
        assertThat(skep.line("SELECT sum(id) FROM hot")).isEqualTo("3");
        skep.run("INSERT INTO hot VALUES (4)");
        assertThat(skep.line("SELECT sum(id) FROM hot")).isEqualTo("7");
    }

    @Test
    void aLimitDoesNotReadTheRest() {
        view("endless", "query '" + series(100_000_000_000L) + "'");
        assertThat(skep.lines("SELECT id FROM endless LIMIT 2")).containsExactly("1", "2");
    }

    @Test
    void slowQueriesHoldNoWorkerAndCanBeCancelled() throws InterruptedException {
        view("slow", "query '" + sleepingQuery() + "'");
        List<RunningStatement> statements = new ArrayList<>();
        List<CompletableFuture<Batch>> results = new ArrayList<>();
        int moreThanTheWorkers = skep.session().settings().get(EngineSettings.THREADS) + 1;
        for (int i = 0; i < moreThanTheWorkers; i++) {
            statements.add(skep.session().prepare("SELECT * FROM slow", line -> {}));
            results.add(CompletableFuture.supplyAsync(statements.getLast()::next, Thread.ofVirtual()::start));
        }
        awaitSleepers(moreThanTheWorkers);

        assertThat(skep.line("SELECT count(*) FROM range(100000)")).isEqualTo("100000");

        statements.forEach(RunningStatement::close);
        results.forEach(result -> assertThatThrownBy(result::join).hasMessageContaining("[OPERATION_CANCELED]"));
        awaitSleepers(0);
    }

    private void awaitSleepers(int count) throws InterruptedException {
        while (database.run(runningQueries()).stream()
                        .filter(text -> text.contains("sleep("))
                        .count()
                != count) {
            Thread.sleep(50);
        }
    }

    @Test
    void errorsNameTheCauseAndNeverThePassword() {
        assertThatThrownBy(() -> skep.run(
                        "CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url '%s&password=hunter2', dbtable 'absent')"
                                .formatted(database.url())))
                .hasMessageContainingAll("[FAILED_JDBC", "absent")
                .hasMessageNotContaining("hunter2");
    }
}
