package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FactorOrTest {
    @Test
    void takesOutWhatAllBranchesShare() {
        assertThat(TestQuery.simplified("(a = b AND a > 1) OR (b < 0 AND a = b)"))
                .isEqualTo("a = b AND (a > 1 OR b < 0)");
        assertThat(TestQuery.simplified("a = b OR (a = b AND b < 0)")).isEqualTo("a = b");
    }

    @Test
    void leavesATermThatCanFailBehindItsGuard() {
        assertThat(TestQuery.simplified("(b > 0 AND a % b = 1) OR (b < 0 AND a % b = 1)"))
                .isEqualTo("(b > 0 AND (a % b) = 1) OR (b < 0 AND (a % b) = 1)");
    }
}
