package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.optimizer.subquery.Decorrelate;
import org.junit.jupiter.api.Test;

class DecorrelateTest {
    @Test
    void liftsConditionsIntoTheJoin() {
        TestQuery.of("SELECT * FROM t WHERE EXISTS (SELECT a FROM u WHERE c = a AND d <> b AND d > 0 LIMIT 1)")
                .optimized()
                .assertOutline("""
                Join SEMI on c = a AND d <> b
                  Scan t [a, b]
                  Filter d > 0
                    Scan u [c, d]
                """);
    }

    @Test
    void groupsByTheCorrelatedKeyAndCountsZeroForNoPartner() {
        TestQuery.of("SELECT (SELECT count(*) FROM u WHERE c = a) AS n FROM t")
                .optimized()
                .assertOutline("""
                Project [coalesce(count, 0) AS n]
                  Join LEFT on a = c
                    Scan t [a]
                    Aggregate [count(*) AS count] by [c]
                      Scan u [c]
                """);
    }

    @Test
    void limitsTheRowsOfEachKey() {
        TestQuery.of("SELECT (SELECT d FROM u WHERE c = a ORDER BY d LIMIT 1) FROM t")
                .optimized()
                .assertOutline("""
                Join LEFT on a = c
                  Scan t [a]
                  Filter row_number = 1
                    Window [row_number()] partition [c] order [d] AS [row_number]
                      Scan u [c, d]
                """);
    }

    @Test
    void needsNoJoinWithoutFrom() {
        TestQuery.of("SELECT (SELECT a + 1) AS n FROM t").optimized().assertOutline("""
                Project [a + 1 AS n]
                  Scan t [a]
                """);
    }

    @Test
    void joinsTheDistinctOuterValuesWhereNothingCanBeLifted() {
        assertThat(TestQuery.of("SELECT (SELECT max(d) FROM u WHERE c < a) FROM t WHERE b > 0")
                        .optimized()
                        .outline())
                .contains("Join INNER on c < a", "Aggregate [] by [a]")
                .containsOnlyOnce("Scan t")
                .startsWith("WithShared\n  Filter b > 0");
    }

    @Test
    void leavesAnOrdinaryJoin() {
        TestQuery query = TestQuery.of("SELECT * FROM t JOIN u ON a = c");
        query.assertUnchangedBy(new Decorrelate(query.columns())::applyEverywhere);
    }
}
