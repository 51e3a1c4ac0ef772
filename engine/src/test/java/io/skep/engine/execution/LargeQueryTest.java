package io.skep.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.testing.TestEngine;
import io.skep.engine.testing.TestSession;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries with many morsels, whose answers follow from arithmetic. */
class LargeQueryTest {
    private final TestSession session = new TestSession();

    @AfterEach
    void close() {
        session.close();
    }

    @Test
    void rowsKeepTheOrderOfTheirSource() {
        assertThat(session.lines("SELECT id FROM range(3000000) WHERE id % 1000 = 7"))
                .isEqualTo(LongStream.range(0, 3000)
                        .mapToObj(i -> Long.toString(i * 1000 + 7))
                        .toList());
    }

    @Test
    void aLimitStopsItsInput() {
        assertThat(session.lines("SELECT id FROM range(9000000000000) LIMIT 2 OFFSET 500000"))
                .containsExactly("500000", "500001");
        assertThat(session.line("SELECT sum(id) FROM (SELECT id FROM range(9000000000000) LIMIT 300000)"))
                .isEqualTo("44999850000");
    }

    @Test
    void nothingIsComputedForRowsPastALargeLimit() {
        List<String> rows = session.lines("SELECT id, 1 DIV (150000 - id) FROM range(9000000000000) LIMIT 150000");
        assertThat(rows).hasSize(150000).startsWith("0\t0").endsWith("149999\t1");
    }

    @Test
    void aLargeLimitCountsAcrossTheInputsOfAUnion() {
        String sql = """
                SELECT count(*), min(id), max(id) FROM (
                  (SELECT id FROM range(100000) UNION ALL SELECT id FROM range(100000, 9000000000000)
                   UNION ALL SELECT 1 DIV id FROM range(1) LIMIT 200000 OFFSET 70001)
                  UNION ALL SELECT id FROM range(80000, 80005))
                """;
        assertThat(session.line(sql)).isEqualTo("200005\t70001\t270000");
    }

    @Test
    void aLargeLimitKeepsTheOrderOfASort() {
        String sql = "SELECT n + 1 FROM (SELECT id * 7919 % 600011 AS n FROM range(600011) ORDER BY n OFFSET 300000)";
        assertThat(session.lines(sql))
                .isEqualTo(LongStream.rangeClosed(300001, 600011)
                        .mapToObj(Long::toString)
                        .toList());
    }

    /** The ends of such frames step back at the end of each long month. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFrameInMonthsHoldsTheRowsThatAJoinFinds(int monthsAhead) {
        String sql = """
                WITH t AS (
                  SELECT id, timestampadd(HOUR, id DIV 2 * 7, TIMESTAMP_NTZ '2023-01-01') AS at FROM range(2500)),
                framed AS (
                  SELECT id, sum(id) OVER (
                    ORDER BY at RANGE BETWEEN INTERVAL 1 MONTH PRECEDING AND INTERVAL %1$d MONTH FOLLOWING) AS total
                  FROM t),
                joined AS (
                  SELECT a.id, sum(b.id) AS total
                  FROM (SELECT id, at - INTERVAL 1 MONTH AS low, at + INTERVAL %1$d MONTH AS high FROM t) a
                  JOIN t b ON b.at BETWEEN low AND high GROUP BY a.id)
                SELECT count(*) FROM framed JOIN joined USING (id, total)
                """;
        assertThat(session.line(sql.formatted(monthsAhead))).isEqualTo("2500");
    }

    /** A million keys are enough for about a hundred pairs of them to share a 32-bit hash. */
    @Test
    void groupsOfSeveralThreadsAreMerged() {
        String groups = "SELECT count(*) AS n, sum(id) AS total FROM range(2000000) GROUP BY concat('k', id % 1000000)";
        assertThat(session.line("SELECT count(*), min(n), max(n), sum(total) FROM (" + groups + ")"))
                .isEqualTo("1000000\t2\t2\t1999999000000");
    }

    @Test
    void aSortOfManyRunsComesOutInOrder() {
        assertThat(session.lines("SELECT id * 7919 % 600011 AS n FROM range(600011) ORDER BY n DESC"))
                .isEqualTo(LongStream.range(0, 600011)
                        .mapToObj(i -> Long.toString(600010 - i))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "id * 1000003", "cast(id AS STRING)"})
    void aFullJoinKeepsBothRemainders(String key) {
        String sql = """
                SELECT count(*), count(l.k), count(r.k)
                FROM (SELECT %s AS k FROM range(0, 600000, 2)) l
                FULL JOIN (SELECT %s AS k FROM range(0, 600000, 3)) r ON l.k = r.k
                """;
        assertThat(session.line(sql.formatted(key, key))).isEqualTo("400000\t300000\t200000");
    }

    @Test
    void aJoinFiltersTheScanBelowAnAggregate() {
        String sql = """
                SELECT sum(n) FROM (SELECT id, count(*) AS n FROM range(2000000) GROUP BY id) counted
                JOIN VALUES (5L), (5L), (1999999L), (-1L), (NULL) AS wanted (id) USING (id)
                """;
        assertThat(session.line(sql)).isEqualTo("3");
    }

    /** A few workers' groups are folded together, and those of many are partitioned. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void groupsThatSeveralWorkersShareAreMerged(int threads) {
        String sql = """
                SELECT count(*), min(n), max(n), sum(total), count_if(least = string(k + 1000000)) FROM (
                  SELECT id % 200000 AS k, count(*) AS n, sum(id) AS total, min(string(id + 1000000)) AS least
                  FROM range(1000000) GROUP BY 1)
                """;
        try (TestEngine engine = new TestEngine(
                        TestEngine.SETTINGS.with(EngineSettings.THREADS.key(), Integer.toString(threads)));
                TestSession own = engine.session()) {
            assertThat(own.line(sql)).isEqualTo("200000\t5\t5\t499999500000\t200000");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"row_number", "rank", "dense_rank"})
    void theFirstRowsOfEachPartitionAreThoseOfAWholeRanking(String function) {
        String sql = """
                SELECT count(*), sum(hash(p, v, place)), sum(dense) FROM (
                  SELECT *, %s() OVER w AS place, dense_rank() OVER w AS dense
                  FROM (SELECT nullif(id %% 50, 3) AS p, id * 7919 %% 9973 DIV 9 AS v FROM range(600000))
                  WINDOW w AS (PARTITION BY p ORDER BY v DESC))
                WHERE %s <= 25
                """;
        String cut = sql.formatted(function, "place");
        String whole = sql.formatted(function, "abs(place)");

        assertThat(session.line("EXPLAIN " + cut)).contains("up to " + function + " 25");
        assertThat(session.line("EXPLAIN " + whole)).doesNotContain("up to");
        assertThat(session.line(cut)).isEqualTo(session.line(whole));
    }

    /** The join gives its strings as a dictionary, in which the entry "zero" belongs to no row. */
    @Test
    void stringsFromADictionaryAreComputedAndGroupedAsOthersAre() {
        String sql = """
                SELECT int(text) AS number, upper(label), a.id % 2, count(*) FROM range(1, 300001) a
                JOIN (VALUES (0, 'zero', 'z'), (1, '1', 'a'), (2, '01', 'A'), (3, NULL, 'b'), (4, '4', NULL))
                  AS d(k, text, label)
                ON a.id % 4 + 1 = k GROUP BY ALL ORDER BY ALL
                """;
        assertThat(session.lines(sql))
                .containsExactly("NULL\tB\t0\t75000", "1\tA\t0\t75000", "1\tA\t1\t75000", "4\tNULL\t1\t75000");
    }

    /** Pair by pair this would take minutes. The odd ids are absent, but 7 and 10 may each equal a row. */
    @Test
    void aRowIsSoughtAmongManyByHashing() {
        String sql = """
                SELECT count(*), sum(id) FROM range(300000) WHERE (nullif(id, 7), id % 1000) NOT IN (
                  SELECT nullif(id * 2, 10), id * 2 % 1000 FROM range(300000) UNION ALL SELECT 1, 7)
                """;
        assertThat(session.line(sql)).isEqualTo("149999\t22499999993");
    }
}
