package io.skep.engine.optimizer;

import io.skep.engine.optimizer.rewrite.Rule;
import org.junit.jupiter.api.Test;

class MergeProjectsTest {
    private final Rule rule = new MergeProjects();

    @Test
    void inlinesWhatIsUsedOnce() {
        TestQuery.of("SELECT p + 1 AS q FROM (SELECT a * b AS p FROM t)")
                .apply(rule)
                .assertOutline("""
                Project [(a * b) + 1 AS q]
                  Scan t [a, b]
                """);
    }

    @Test
    void computesNothingTwice() {
        TestQuery.of("SELECT p + p FROM (SELECT a * b AS p FROM t)").assertUnchangedBy(rule::applyEverywhere);
    }

    @Test
    void drawsARandomValueForEveryRow() {
        TestQuery.of("SELECT CASE WHEN a > 0 THEN drawn END FROM (SELECT a, rand(1) AS drawn FROM t)")
                .assertUnchangedBy(rule::applyEverywhere);
    }
}
