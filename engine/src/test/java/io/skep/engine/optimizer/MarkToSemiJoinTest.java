package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.optimizer.rewrite.Rule;
import org.junit.jupiter.api.Test;

class MarkToSemiJoinTest {
    private final Rule rule = new MarkToSemiJoin();

    @Test
    void makesASemiJoinOfIn() {
        String outline = TestQuery.of("SELECT a FROM t WHERE a IN (SELECT c FROM u)")
                .decorrelated()
                .apply(rule)
                .outline();
        assertThat(outline).contains("Join SEMI on a = c").doesNotContain("Filter");
    }

    @Test
    void makesAnAntiJoinOfNotExists() {
        TestQuery query = TestQuery.of("SELECT a FROM t WHERE NOT EXISTS (SELECT * FROM u WHERE a = c)");
        assertThat(query.decorrelated().pushedDown().apply(rule).outline()).contains("Join ANTI on a = c");
    }

    @Test
    void leavesNotInAndWhatIsUnderOr() {
        TestQuery.of("SELECT a FROM t WHERE a NOT IN (SELECT c FROM u)")
                .decorrelated()
                .assertUnchangedBy(rule::applyEverywhere);
        TestQuery.of("SELECT a FROM t WHERE b = 1 OR a IN (SELECT c FROM u)")
                .decorrelated()
                .assertUnchangedBy(rule::applyEverywhere);
    }
}
