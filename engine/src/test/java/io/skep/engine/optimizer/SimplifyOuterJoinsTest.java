package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SimplifyOuterJoinsTest {
    private static String simplified(String sql) {
        return TestQuery.of(sql).rewrite(SimplifyOuterJoins::rewrite).outline();
    }

    @Test
    void stopsPaddingWhatAFilterDrops() {
        assertThat(simplified("SELECT * FROM t LEFT JOIN u ON a = c WHERE d + 1 > 0 OR c = 1"))
                .contains("Join INNER");
        assertThat(simplified("SELECT * FROM t FULL JOIN u ON a = c WHERE b IS NOT NULL"))
                .contains("Join LEFT");
    }

    @Test
    void stopsPaddingWhatAJoinDrops() {
        assertThat(simplified("SELECT * FROM t LEFT JOIN u ON a = c JOIN v ON d = e"))
                .doesNotContain("LEFT");
    }

    @Test
    void turnsARightJoinRound() {
        assertThat(simplified("SELECT * FROM t RIGHT JOIN u ON a = c")).startsWith("Join LEFT on a = c\n  Scan u");
    }

    @Test
    void leavesPaddingThatCanPass() {
        for (String condition : List.of("d IS NULL", "coalesce(d, 1) > 0", "d > 0 OR b > 0", "d <=> b")) {
            TestQuery.of("SELECT * FROM t LEFT JOIN u ON a = c WHERE " + condition)
                    .assertUnchangedBy(SimplifyOuterJoins::rewrite);
        }
    }
}
