package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.setting.Settings;
import org.junit.jupiter.api.Test;

class ExpandDistinctCallsTest {
    private static Rule rule(TestQuery query) {
        return new ExpandDistinctCalls(query.columns(), TestQuery.FUNCTIONS, Settings.DEFAULTS);
    }

    private static TestQuery expanded(String sql) {
        TestQuery query = TestQuery.of(sql);
        return query.apply(rule(query));
    }

    @Test
    void groupsTwiceForOneArgument() {
        expanded("SELECT count(DISTINCT b) FROM t GROUP BY a").assertOutline("""
                Aggregate [count(b) AS count] by [a]
                  Aggregate [] by [a, b]
                    Scan t [a, b]
                """);
    }

    @Test
    void copiesTheRowsForEachLane() {
        assertThat(expanded("SELECT count(DISTINCT a), count(DISTINCT b), max(b) FROM t")
                        .outline())
                .contains("Expand [lane] (0), (1), (2)")
                .doesNotContain("DISTINCT");
    }

    @Test
    void onlyDropsTheWordWhereRepeatsDoNotCount() {
        expanded("SELECT max(DISTINCT b) FROM t").assertOutline("""
                Aggregate [max(b) AS max]
                  Scan t [a, b]
                """);
    }

    @Test
    void leavesPlainCalls() {
        TestQuery query = TestQuery.of("SELECT count(b) FROM t GROUP BY a");
        query.assertUnchangedBy(rule(query)::applyEverywhere);
    }
}
