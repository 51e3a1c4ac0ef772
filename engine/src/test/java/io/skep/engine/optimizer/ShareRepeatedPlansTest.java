package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ShareRepeatedPlansTest {
    private static String usedTwice(String subquery) {
        TestQuery query = TestQuery.of(subquery + " UNION ALL " + subquery);
        return query.rewrite(plan -> ShareRepeatedPlans.rewrite(plan, query.columns()))
                .outline();
    }

    @Test
    void computesACostlyAggregationOnce() {
        assertThat(usedTwice("SELECT shop, max(price) FROM sale GROUP BY shop"))
                .startsWith("WithShared")
                .containsOnlyOnce("Scan sale");
    }

    @Test
    void leavesWhatIsCheapLargeOrRandom() {
        assertThat(usedTwice("SELECT max(a) FROM t")).doesNotContain("Shared");
        assertThat(usedTwice("SELECT * FROM sale JOIN shops ON shop = shop_id")).doesNotContain("Shared");
        assertThat(usedTwice("SELECT max(r) FROM (SELECT rand() r FROM sale)")).doesNotContain("Shared");
    }

    @Test
    void leavesPlansThatDiffer() {
        TestQuery query = TestQuery.of("SELECT max(price) FROM sale UNION ALL SELECT max(shop) FROM sale");
        query.assertUnchangedBy(plan -> ShareRepeatedPlans.rewrite(plan, query.columns()));
    }
}
