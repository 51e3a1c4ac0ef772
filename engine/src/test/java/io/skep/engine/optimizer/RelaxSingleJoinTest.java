package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RelaxSingleJoinTest {
    private static String relaxed(String subquery) {
        return TestQuery.of("SELECT (" + subquery + ") FROM t")
                .decorrelated()
                .apply(new RelaxSingleJoin())
                .outline();
    }

    @Test
    void dropsTheCheckWhereASecondRowIsImpossible() {
        assertThat(relaxed("SELECT max(c) FROM u")).startsWith("Join INNER");
        assertThat(relaxed("SELECT c FROM u LIMIT 1")).startsWith("Join LEFT");
        assertThat(relaxed("SELECT max(d) FROM u WHERE c = a GROUP BY c")).startsWith("Join LEFT");
    }

    @Test
    void keepsItElsewhere() {
        assertThat(relaxed("SELECT d FROM u WHERE c = a")).startsWith("Join SINGLE");
        assertThat(relaxed("SELECT max(c) FROM u WHERE c = a GROUP BY d")).startsWith("Join SINGLE");
    }
}
