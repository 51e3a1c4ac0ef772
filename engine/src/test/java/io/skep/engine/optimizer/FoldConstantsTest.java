package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FoldConstantsTest {
    @Test
    void evaluatesWhatReadsNoColumn() {
        assertThat(TestQuery.simplified("a < 1 + 2 * 3")).isEqualTo("a < 7");
        assertThat(TestQuery.simplified("DATE '2020-01-31' + INTERVAL '1' MONTH"))
                .isEqualTo("DATE '2020-02-29'");
    }

    @Test
    void letsNullDecide() {
        assertThat(TestQuery.simplified("a + NULL")).isEqualTo("NULL");
        assertThat(TestQuery.simplified("a = NULL")).isEqualTo("NULL");
    }

    @Test
    void leavesWhatFails() {
        assertThat(TestQuery.simplified("CASE WHEN a > 0 THEN 2147483647 + 1 ELSE 1 + 1 END"))
                .isEqualTo("CASE WHEN a > 0 THEN 2147483647 + 1 ELSE 2 END");
    }

    @Test
    void leavesWhatIsRandom() {
        assertThat(TestQuery.of("SELECT rand(1)").simplified().outline()).contains("rand(1)");
    }
}
