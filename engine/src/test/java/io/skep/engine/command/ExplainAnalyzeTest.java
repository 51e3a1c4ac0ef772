package io.skep.engine.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.testing.TestSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExplainAnalyzeTest {
    private final TestSession session = new TestSession();

    @AfterEach
    void close() {
        session.close();
    }

    @Test
    void eachOperatorShowsItsRowsTimeMemoryAndSpill() {
        String report = session.line("""
                EXPLAIN ANALYZE SELECT a.id % 7, count(*) FROM range(50000) a JOIN range(2000) b ON a.id % 4000 = b.id
                GROUP BY 1 ORDER BY 1 LIMIT 3
                """);

        assertThat(report)
                .containsPattern("Rows +Time +Memory +Spilled +Operator")
                .containsPattern("\n +3 +[\\d.]+ ms .* Limit 3")
                .containsPattern("\n +7 +[\\d.]+ ms +[\\d.]+ KB +0 [ +-]+HashAggregate")
                .containsPattern("\n +26,000 +[\\d.]+ ms +[\\d.]+ KB +0 [ +-]+HashJoin")
                .containsPattern("\n +50,000 +[\\d.]+ ms +0 +0 [ :+-]+Scan")
                .containsPattern("Elapsed: [\\d.]+ ms");
    }

    @Test
    void theLevelsOfARecursionAddUp() {
        assertThat(session.line("""
                EXPLAIN ANALYZE WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 12)
                SELECT * FROM r
                """)).containsPattern("\n +12 .*Replay").containsPattern("\n +11 .*Filter");
    }

    @Test
    void theQueryReallyRuns() {
        assertThatThrownBy(() -> session.run("EXPLAIN ANALYZE SELECT 1 / id FROM range(1)"))
                .hasMessageContaining("[DIVIDE_BY_ZERO]");
    }

    @Test
    void itChangesNoTable() {
        assertThatThrownBy(() -> session.run("EXPLAIN ANALYZE INSERT INTO t VALUES (1)"))
                .hasMessageContaining("[UNSUPPORTED_FEATURE]");
        assertThat(session.line("EXPLAIN ANALYZE TABLE t COMPUTE STATISTICS")).contains("Execute");
    }
}
