package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnwrapCastsTest {
    @Test
    void comparesInTheTypeOfTheColumn() {
        assertThat(TestQuery.simplified("a = 5L")).isEqualTo("a = 5");
        assertThat(TestQuery.simplified("a IN (1.0, 2.0)")).isEqualTo("a IN (1, 2)");
    }

    @Test
    void roundsABoundTowardsTheSameValues() {
        assertThat(TestQuery.simplified("a < 2.5")).isEqualTo("a < 3");
        assertThat(TestQuery.simplified("a <= 2.5")).isEqualTo("a <= 2");
        assertThat(TestQuery.simplified("a > -2.5D")).isEqualTo("a > -3");
        assertThat(TestQuery.simplified("a >= -2.5D")).isEqualTo("a >= -2");
    }

    @Test
    void leavesALiteralThatTheColumnCannotHold() {
        assertThat(TestQuery.simplified("a = 2.5")).startsWith("CAST(a");
        assertThat(TestQuery.simplified("a < 3000000000")).startsWith("CAST(a");
    }

    @Test
    void leavesACastThatLosesValues() {
        assertThat(TestQuery.simplified("CAST(a AS TINYINT) = 1Y")).startsWith("CAST(a");
        assertThat(TestQuery.simplified("CAST(a AS FLOAT) = 16777216F")).startsWith("CAST(a");
    }
}
