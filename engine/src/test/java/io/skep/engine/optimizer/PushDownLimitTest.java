package io.skep.engine.optimizer;

import io.skep.engine.optimizer.rewrite.Rule;
import org.junit.jupiter.api.Test;

class PushDownLimitTest {
    private final Rule rule = new PushDownLimit();

    @Test
    void passesAProjectionAndMerges() {
        TestQuery.of("SELECT -a AS n FROM (SELECT a FROM t LIMIT 10 OFFSET 2) LIMIT 20 OFFSET 3")
                .apply(rule)
                .assertOutline("""
                Project [negative(a) AS n]
                  Limit 7 offset 5
                    Scan t [a, b]
                """);
    }

    @Test
    void capsTheInputsOfAUnionAndThePreservedSideOfAJoin() {
        TestQuery.of("SELECT a FROM t LEFT JOIN u ON a = c UNION ALL SELECT e FROM v LIMIT 3 OFFSET 1")
                .apply(rule)
                .assertOutline("""
                Limit 3 offset 1
                  Union [a]
                    Limit 4
                      Join LEFT on a = c
                        Limit 4
                          Scan t [a, b]
                        Scan u [c, d]
                    Limit 4
                      Scan v [e, f]
                """);
    }

    @Test
    void stopsAtWhatDropsRows() {
        TestQuery.of("SELECT * FROM t JOIN u ON a = c LIMIT 3").assertUnchangedBy(rule::applyEverywhere);
        TestQuery.of("SELECT * FROM t WHERE a > 1 LIMIT 3").assertUnchangedBy(rule::applyEverywhere);
    }
}
