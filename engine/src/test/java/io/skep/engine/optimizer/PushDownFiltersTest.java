package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PushDownFiltersTest {
    @Test
    void sortsTermsIntoTheSidesAndTheConditionOfAJoin() {
        TestQuery.of("SELECT * FROM t, u WHERE a = c AND b > 1 AND d > 2")
                .pushedDown()
                .assertOutline("""
                Join INNER on a = c
                  Filter b > 1
                    Scan t [a, b]
                  Filter d > 2
                    Scan u [c, d]
                """);
    }

    @Test
    void passesProjectionsKeysAndUnions() {
        TestQuery.of("""
                SELECT * FROM (SELECT k, count(*) n FROM (SELECT -a k FROM t UNION ALL SELECT c FROM u) GROUP BY k)
                WHERE k > 1 AND n > 2L""").pushedDown().assertOutline("""
                Filter count > 2
                  Aggregate [count(*) AS count] by [k]
                    Union [k]
                      Project [negative(a) AS k]
                        Filter negative(a) > 1
                          Scan t [a, b]
                      Filter c > 1
                        Scan u [c, d]
                """);
    }

    @Test
    void leavesWhatAnOuterJoinMustSee() {
        TestQuery.of("SELECT * FROM t LEFT JOIN u ON b > 1 WHERE d IS NULL")
                .assertUnchangedBy(PushDownFilters::rewrite);
        TestQuery.of("SELECT * FROM t FULL JOIN u ON d > 1 WHERE a > 1").assertUnchangedBy(PushDownFilters::rewrite);
    }

    @Test
    void stopsAtLimitsAndRandomValues() {
        TestQuery.of("SELECT * FROM (SELECT * FROM t LIMIT 5) WHERE a > 1").assertUnchangedBy(PushDownFilters::rewrite);
        TestQuery.of("SELECT * FROM (SELECT a, rand(1) drawn FROM t) WHERE drawn > 0D AND a > 1")
                .assertUnchangedBy(PushDownFilters::rewrite);
    }

    @Test
    void feedsAJoinPastARandomValue() {
        assertThat(TestQuery.of("SELECT * FROM t, u WHERE rand() < 0.5D AND a = c")
                        .pushedDown()
                        .outline())
                .contains("Join INNER on a = c")
                .containsOnlyOnce("rand()");
    }

    @Test
    void keepsAGuardAheadOfWhatItGuards() {
        TestQuery.of("SELECT * FROM (SELECT * FROM t WHERE b <> 0) WHERE a % b = 1")
                .pushedDown()
                .assertOutline("""
                Filter b <> 0 AND (a % b) = 1
                  Scan t [a, b]
                """);
    }
}
