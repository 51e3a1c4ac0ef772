package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.optimizer.rewrite.Rule;
import org.junit.jupiter.api.Test;

class InlineSharedTest {
    private static final String RANDOM = "WITH w AS (SELECT rand() r FROM t) ";

    private final Rule rule = new InlineShared();

    @Test
    void inlinesWhatIsReadOnce() {
        assertThat(TestQuery.of(RANDOM + "SELECT * FROM w").apply(rule).outline())
                .doesNotContain("Shared");
    }

    @Test
    void leavesWhatIsReadAgain() {
        TestQuery.of(RANDOM + "SELECT * FROM w x, w y").assertUnchangedBy(rule::applyEverywhere);
        TestQuery.of(RANDOM + "SELECT (SELECT max(r) FROM w WHERE r < c) FROM u")
                .assertUnchangedBy(rule::applyEverywhere);
    }
}
