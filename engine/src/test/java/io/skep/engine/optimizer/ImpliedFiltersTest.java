package io.skep.engine.optimizer;

import org.junit.jupiter.api.Test;

class ImpliedFiltersTest {
    @Test
    void carriesAFilterAcrossEqualities() {
        TestQuery.of("SELECT * FROM (SELECT * FROM t WHERE a > 1) JOIN u ON a = c LEFT JOIN v ON c = e")
                .pushedDown()
                .assertOutline("""
                Join LEFT on c = e
                  Join INNER on a = c
                    Filter a > 1
                      Scan t [a, b]
                    Filter c > 1
                      Scan u [c, d]
                  Filter e > 1
                    Scan v [e, f]
                """);
    }

    @Test
    void findsWhatEveryBranchOfAnOrSaysOfOneSide() {
        TestQuery.of("SELECT * FROM t JOIN u ON (a = 1 AND c = 2) OR a = 3")
                .pushedDown()
                .assertOutline("""
                Join INNER on (a = 1 AND c = 2) OR a = 3
                  Filter a = 1 OR a = 3
                    Scan t [a, b]
                  Scan u [c, d]
                """);
    }

    @Test
    void leavesThePreservedSideOfAnOuterJoin() {
        TestQuery.of("SELECT * FROM t LEFT JOIN (SELECT * FROM u WHERE c > 1) ON a = c")
                .assertUnchangedBy(PushDownFilters::rewrite);
    }

    @Test
    void copiesNothingThatCanFail() {
        TestQuery.of("SELECT * FROM (SELECT * FROM t WHERE 7 % a = 1) JOIN u ON a = c")
                .assertUnchangedBy(PushDownFilters::rewrite);
        TestQuery.of("SELECT * FROM t JOIN u ON (c = 1 AND 7 % a = 1) OR a = 3")
                .assertUnchangedBy(PushDownFilters::rewrite);
    }
}
