package io.skep.engine.optimizer;

import io.skep.engine.optimizer.rewrite.Rule;
import org.junit.jupiter.api.Test;

class PropagateEmptyTest {
    private final Rule rule = new PropagateEmpty();

    @Test
    void emptiesAnInnerJoin() {
        TestQuery.of("SELECT a FROM t JOIN (SELECT * FROM u LIMIT 0) ON a = c")
                .apply(rule)
                .assertOutline("Values [a]");
    }

    @Test
    void padsAnOuterJoin() {
        TestQuery.of("SELECT * FROM t LEFT JOIN (SELECT * FROM u WHERE false) ON a = c")
                .apply(rule)
                .assertOutline("""
                Project [a, b, NULL AS c, NULL AS d]
                  Scan t [a, b]
                """);
    }

    @Test
    void leavesAnAggregateWithoutKeysItsRow() {
        TestQuery.of("SELECT count(*) FROM t WHERE false").apply(rule).assertOutline("""
                Aggregate [count(*) AS count]
                  Values [a, b]
                """);
    }

    @Test
    void leavesAFullJoinThatNeverMatches() {
        TestQuery.of("SELECT * FROM t FULL JOIN u ON false").assertUnchangedBy(rule::applyEverywhere);
    }
}
