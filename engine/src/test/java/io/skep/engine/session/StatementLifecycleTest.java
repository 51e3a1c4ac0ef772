package io.skep.engine.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.setting.CodegenMode;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.testing.TestEngine;
import io.skep.engine.testing.TestSession;
import io.skep.engine.vector.Batch;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** How statements share an engine, and how they end. */
@Timeout(60)
class StatementLifecycleTest {
    private static final String ENDLESS_ROWS = "SELECT id FROM range(9000000000000)";
    private static final String ENDLESS_WORK = "SELECT max(id % 7) FROM range(9000000000000)";

    private final TestEngine owner = new TestEngine(
            Settings.DEFAULTS.with(EngineSettings.THREADS.key(), "2").with(EngineSettings.MEMORY_LIMIT.key(), "64m"));
    private final Engine engine = owner.engine();
    private final TestSession session = new TestSession(engine, CodegenMode.AUTO);

    @AfterEach
    void close() {
        owner.close();
    }

    private RunningStatement prepare(String sql) {
        return session.session().prepare(sql, line -> {});
    }

    @Test
    void aResultLargerThanMemoryStreams() {
        long rows = 0;
        try (RunningStatement query = prepare("SELECT id FROM range(40000000)")) {
            for (Batch batch = query.next(); batch != null; batch = query.next()) {
                assertThat(batch.column(0).get(0)).isEqualTo(rows);
                rows += batch.size();
            }
        }
        assertThat(rows).isEqualTo(40_000_000);
        assertThat(engine.reservedMemory()).isZero();
    }

    @Test
    void idleClientsHoldNoThread() {
        List<RunningStatement> idle =
                Stream.generate(() -> prepare(ENDLESS_ROWS)).limit(40).toList();
        idle.forEach(query -> assertThat(query.next()).isNotNull());

        assertThat(session.line("SELECT count(*) FROM range(1000000)")).isEqualTo("1000000");

        session.close();
        assertThat(engine.reservedMemory()).isZero();
    }

    @Test
    void aLongQuerySharesItsThreadsAndCanBeCancelled() {
        RunningStatement endless = prepare(ENDLESS_WORK);
        CompletableFuture<Batch> waiting = CompletableFuture.supplyAsync(endless::next, Thread.ofVirtual()::start);
        while (engine.compiledClasses() == 0) {
            Thread.onSpinWait();
        }

        assertThat(session.line("SELECT 1")).isEqualTo("1");

        endless.cancel();
        assertThatThrownBy(waiting::join).hasMessageContaining("[OPERATION_CANCELED]");
        assertThatThrownBy(endless::next).hasMessageContaining("[OPERATION_CANCELED]");
    }

    @Test
    void aLateFailureNeverLooksLikeTheEnd() {
        try (RunningStatement query = prepare("SELECT 1 / (id - 20000000) FROM range(30000000)")) {
            assertThat(query.next()).isNotNull();
            assertThatThrownBy(() -> {
                        while (query.next() != null) {
                            Thread.onSpinWait();
                        }
                    })
                    .hasMessageContaining("[DIVIDE_BY_ZERO]");
            assertThatThrownBy(query::next).hasMessageContaining("[DIVIDE_BY_ZERO]");
        }
    }

    @Test
    void aQueryThatCannotFitEvenBySpillingFailsAlone() {
        assertThatThrownBy(() -> session.run("SELECT collect_list(id) FROM range(90000000)"))
                .hasMessageContainingAll("[UNABLE_TO_ACQUIRE_MEMORY]", "an aggregation");

        assertThat(session.line("SELECT count(DISTINCT id % 1000) FROM range(100000)"))
                .isEqualTo("1000");
        assertThat(engine.reservedMemory()).isZero();
    }

    @Test
    void sessionsKeepTheirViewsAndSettingsApart() {
        TestSession other = new TestSession(engine, CodegenMode.AUTO);
        session.run("CREATE TEMPORARY VIEW mine AS SELECT 1 AS one");
        session.run("SET spark.sql.ansi.enabled = false");

        assertThatThrownBy(() -> other.run("SELECT * FROM mine")).hasMessageContaining("[TABLE_OR_VIEW_NOT_FOUND]");
        assertThatThrownBy(() -> other.run("SELECT 1 / 0")).hasMessageContaining("[DIVIDE_BY_ZERO]");
        assertThat(session.line("SELECT one / 0 FROM mine")).isEqualTo("NULL");
    }

    @Test
    void anOverlayLastsForOneStatement() {
        Map<String, String> overlay = Map.of(EngineSettings.ANSI.key(), "false");
        try (RunningStatement query = session.session().prepare("SELECT 1 / 0", overlay, line -> {})) {
            assertThat(query.next().column(0).isNull(0)).isTrue();
        }
        assertThatThrownBy(() -> session.run("SELECT 1 / 0")).hasMessageContaining("[DIVIDE_BY_ZERO]");
    }

    @Test
    void aSettingThatSkepIgnoresButSparkWouldActOnWarns() {
        session.run("SET spark.sql.shuffle.partitions = 4");
        assertThat(session.log()).isEmpty();

        session.run("SET spark.sql.legacy.timeParserPolicy = LEGACY");
        assertThat(session.log()).singleElement().asString().contains("spark.sql.legacy.timeParserPolicy", "no effect");
    }

    @Test
    void tinyQueriesCompileNothingAndLiteralsShareAClass() {
        session.run("SELECT id + 1 FROM range(10) WHERE id > 3");
        assertThat(engine.compiledClasses()).isZero();

        assertThat(session.line("SELECT id * 2 FROM range(5000) WHERE id + 1 = 8"))
                .isEqualTo("14");
        long compiled = engine.compiledClasses();
        assertThat(session.line("SELECT id * 3 FROM range(5000) WHERE id + 2 = 11"))
                .isEqualTo("27");
        assertThat(engine.compiledClasses()).isPositive().isEqualTo(compiled);
    }

    @Test
    void explainShowsEachPlanAndTheGeneratedCode() {
        String query = "SELECT id % 3, sum(id) FROM range(10) WHERE id > 2 GROUP BY 1 ORDER BY 2 LIMIT 2";

        assertThat(session.line("EXPLAIN " + query))
                .contains("== Physical Plan ==", "TopN 2", "HashAggregate", "Scan")
                .doesNotContain("Logical Plan", "class ");
        assertThat(session.line("EXPLAIN EXTENDED " + query))
                .containsSubsequence("Analyzed Logical Plan", "Optimized Logical Plan", "Physical Plan");
        assertThat(session.line("EXPLAIN CODEGEN " + query)).contains("public final class", "for (int row = 0");
    }
}
