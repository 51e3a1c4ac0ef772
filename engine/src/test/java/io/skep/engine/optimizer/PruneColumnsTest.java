package io.skep.engine.optimizer;

import org.junit.jupiter.api.Test;

class PruneColumnsTest {
    @Test
    void readsAndComputesOnlyWhatIsUsed() {
        TestQuery.of("SELECT k FROM (SELECT a k, sum(b) FROM t GROUP BY a UNION ALL SELECT c, 1 % d FROM u)")
                .rewrite(PruneColumns::rewrite)
                .assertOutline("""
                Union [k]
                  Aggregate [] by [a]
                    Scan t [a]
                  Scan u [c]
                """);
    }

    @Test
    void dropsAJoinThatOnlyAddsUnusedColumns() {
        TestQuery.of("SELECT b FROM t LEFT JOIN (SELECT DISTINCT c FROM u) ON a = c")
                .rewrite(PruneColumns::rewrite)
                .assertOutline("Scan t [b]");
    }

    @Test
    void leavesAJoinThatCanRepeatRows() {
        TestQuery.of("SELECT b FROM t LEFT JOIN (SELECT DISTINCT c, d FROM u) ON a = c")
                .assertUnchangedBy(PruneColumns::rewrite);
    }
}
