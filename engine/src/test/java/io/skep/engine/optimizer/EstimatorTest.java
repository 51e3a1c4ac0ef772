package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.optimizer.estimate.Estimator;
import org.junit.jupiter.api.Test;

class EstimatorTest {
    private static void assertRows(String sql, double expected) {
        assertThat(new Estimator().rows(TestQuery.of(sql).optimized().plan()))
                .as(sql)
                .isBetween(expected * 0.9, expected * 1.1);
    }

    @Test
    void takesTwoBoundsAsOneRange() {
        assertRows("SELECT * FROM sale WHERE price BETWEEN 201 AND 250", 1_000_000);
        assertRows("SELECT * FROM sale WHERE price > 500", 1);
    }

    @Test
    void followsForeignKeys() {
        assertRows("SELECT * FROM sale JOIN items ON item = item_id WHERE kind IN (1, 2)", 20_000);
        assertRows("SELECT * FROM sale JOIN stock ON item = stock_item AND shop = stock_shop", 10_000_000);
        assertRows("SELECT * FROM sale WHERE item IN (SELECT item_id FROM items WHERE kind = 1)", 10_000);
    }

    @Test
    void takesAFewRowsOfAKeyToLieWhereItIsReferredTo() {
        assertRows("SELECT * FROM sale JOIN days ON price = day_id WHERE week = 1", 200_000);
        assertRows("SELECT * FROM sale JOIN days ON price = day_id", 10_000_000);
    }

    @Test
    void countsAFilterOnAJoinKeyOnce() {
        assertRows("SELECT * FROM sale JOIN shops ON shop = shop_id WHERE shop <= 100", 1_000_000);
    }

    @Test
    void countsGroupsAlsoBehindASharedPlan() {
        assertRows("WITH w AS (SELECT DISTINCT shop FROM sale) SELECT * FROM w UNION ALL SELECT * FROM w", 2000);
    }
}
