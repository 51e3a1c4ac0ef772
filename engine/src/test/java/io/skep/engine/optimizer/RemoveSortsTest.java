package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.optimizer.rewrite.Rule;
import org.junit.jupiter.api.Test;

class RemoveSortsTest {
    private final Rule rule = new RemoveSorts();

    @Test
    void dropsAnOrderThatIsLost() {
        assertThat(TestQuery.of("SELECT * FROM (SELECT * FROM t ORDER BY a), u")
                        .apply(rule)
                        .outline())
                .doesNotContain("Sort");
        assertThat(TestQuery.of("SELECT max(b) FROM (SELECT * FROM t ORDER BY a)")
                        .apply(rule)
                        .outline())
                .doesNotContain("Sort");
    }

    @Test
    void leavesAnOrderThatShows() {
        TestQuery.of("SELECT * FROM (SELECT * FROM t ORDER BY a LIMIT 3), u").assertUnchangedBy(rule::applyEverywhere);
        TestQuery.of("SELECT first(b) FROM (SELECT * FROM t ORDER BY a)").assertUnchangedBy(rule::applyEverywhere);
    }
}
