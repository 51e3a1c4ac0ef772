package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.testing.TestSession;
import java.util.List;
import org.junit.jupiter.api.Test;

class AggregateEarlyTest {
    private static final String TABLES = """
            WITH fact AS (
              SELECT id % 7 AS k, id % 3 AS g, CASE WHEN id % 7 > 0 THEN id END AS n,
                CAST(id / 8 AS DECIMAL(12, 2)) AS d
              FROM range(50000)),
            label AS (SELECT id % 7 AS j, id % 4 AS name FROM range(9))
            """;
    private static final String CALLS =
            "count(*), count(n), sum(n), sum(d), avg(n), min(d), max(n) FILTER (WHERE g = 1)";

    private static long aggregations(String sql) {
        return TestQuery.of(sql)
                .optimized()
                .outline()
                .lines()
                .filter(line -> line.contains("Aggregate"))
                .count();
    }

    @Test
    void groupsBeforeALookUp() {
        TestQuery.of("SELECT town, count(*) AS n FROM sale JOIN shops ON shop = shop_id GROUP BY town")
                .optimized()
                .assertOutline("""
                Aggregate [sum(count) AS sum] by [town]
                  Join INNER on shop = shop_id
                    Aggregate [count(*) AS count] by [shop]
                      Scan sale [shop]
                    Scan shops [shop_id, town]
                """);
    }

    @Test
    void groupsBeforeRowsAreCopied() {
        assertThat(aggregations("SELECT shop, avg(price) FROM sale GROUP BY ROLLUP (shop, item)"))
                .isEqualTo(2);
    }

    @Test
    void leavesAJoinThatDropsRowsAndCallsThatCannotMove() {
        String join = " FROM sale JOIN shops ON shop = shop_id ";
        assertThat(aggregations("SELECT sum(price)" + join + "WHERE town < 5 GROUP BY town"))
                .isEqualTo(1);
        assertThat(aggregations("SELECT sum(7 % price)" + join + "GROUP BY town"))
                .isEqualTo(1);
        assertThat(aggregations("SELECT first(price)" + join + "GROUP BY town")).isEqualTo(1);
        assertThat(aggregations("SELECT max(greatest(price, shop_id))" + join + "GROUP BY town"))
                .isEqualTo(1);
    }

    @Test
    void twoStepsGiveWhatOneDoes() {
        try (TestSession session = new TestSession()) {
            for (String rest : List.of(
                    "FROM fact GROUP BY CUBE (k, g)", "FROM fact JOIN label ON k = j GROUP BY ROLLUP (name, g)")) {
                String twoSteps = TABLES + "SELECT " + CALLS + " " + rest;
                // A call that cannot be split keeps the rule away.
                String oneStep = TABLES + "SELECT * EXCEPT (b) FROM (SELECT " + CALLS + ", bit_or(k) b " + rest
                        + ") WHERE b >= 0";
                assertThat(aggregations(twoSteps)).isGreaterThan(aggregations(oneStep));
                assertThat(session.lines(twoSteps)).containsExactlyInAnyOrderElementsOf(session.lines(oneStep));
            }
        }
    }
}
