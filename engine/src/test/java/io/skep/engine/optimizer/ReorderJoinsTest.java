package io.skep.engine.optimizer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.optimizer.joinorder.ReorderJoins;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReorderJoinsTest {
    private static TestQuery reordered(String sql) {
        return TestQuery.of(sql).pushedDown().rewrite(ReorderJoins::rewrite);
    }

    @Test
    void joinsTheMostSelectiveFirstAndBuildsBushyTrees() {
        reordered("""
                SELECT * FROM towns, items, shops, sale
                WHERE item = item_id AND shop = shop_id AND town = town_id
                  AND region = 1 AND kind = 7""").assertOutline("""
                Join INNER on shop = shop_id
                  Join INNER on item = item_id
                    Scan sale [item, shop, price]
                    Filter kind = 7
                      Scan items [item_id, kind]
                  Join INNER on town = town_id
                    Scan shops [shop_id, town]
                    Filter region = 1
                      Scan towns [town_id, region]
                """);
    }

    @Test
    void putsASemiJoinThatRemovesMuchFirst() {
        assertThat(reordered("SELECT * FROM sale JOIN shops ON shop = shop_id SEMI JOIN v ON town = e")
                        .outline())
                .startsWith("Join INNER");
    }

    @Test
    void putsASemiJoinThatRemovesLittleLast() {
        assertThat(reordered("SELECT * FROM sale SEMI JOIN stock ON shop = stock_shop"
                                + " JOIN items ON item = item_id AND kind = 7")
                        .outline())
                .startsWith("Join SEMI");
    }

    @Test
    void showsAConditionThatCanFailOnlyTheRowsThatTheQueryDoes() {
        assertThat(reordered("SELECT * FROM sale JOIN shops ON shop = shop_id JOIN v ON 100 % town = e AND f = 1")
                        .outline())
                .startsWith("Join INNER on (100 % town) = e");
    }

    @Test
    void avoidsCrossProductsAmongVeryManyTables() {
        String tables = IntStream.range(0, 30).mapToObj(i -> "t t" + i * 7 % 30).collect(joining(", "));
        String links = IntStream.range(1, 30)
                .mapToObj(i -> "t%d.b = t%d.a".formatted(i - 1, i))
                .collect(joining(" AND "));
        String outline =
                reordered("SELECT 1 FROM " + tables + " WHERE " + links).outline();
        assertThat(outline.lines().filter(line -> line.contains("Join INNER on")))
                .hasSize(29);
    }

    @Test
    void takesMoreTablesThanOneGraphHolds() {
        String joins = IntStream.range(1, 70)
                .mapToObj(i -> "JOIN t t%d ON t%d.b = t%d.a".formatted(i, i - 1, i))
                .collect(joining(" "));
        String outline = reordered("SELECT 1 FROM t t0 " + joins).outline();
        assertThat(outline.lines().filter(line -> line.contains("Join INNER on")))
                .hasSize(69);
    }

    @Test
    void movesNothingIntoOrOutOfThePaddedSide() {
        TestQuery.of("SELECT * FROM v LEFT JOIN (sale JOIN shops ON shop = shop_id) ON e = town")
                .assertUnchangedBy(ReorderJoins::rewrite);
    }
}
