package io.skep.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.session.RunningStatement;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.testing.TestEngine;
import io.skep.engine.testing.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each query must spill in a few megabytes, and give what it gives in ample memory. */
class SpillTest {
    private static final String ROWS = """
            CREATE TEMPORARY VIEW t AS
            SELECT id, if(id % 97 = 0, NULL, id * 7919 % 50021) AS k, id % 5 AS few,
                   if(id % 89 = 0, NULL, concat('row ', id * 31 % 40009, repeat('é', int(id % 9)))) AS s,
                   cast(id * 13 % 1000 AS DECIMAL(30, 2)) AS wide, array(id, NULL) AS list,
                   named_struct('odd', id % 2 = 1, 'half', id / 2) AS pair
            FROM range(150000)
            """;

    private static final TestEngine SMALL = new TestEngine(smallMemory());

    private final TestSession tight = SMALL.session();
    private final TestSession ample = new TestSession();

    private static Settings smallMemory() {
        return TestEngine.SETTINGS
                .with(EngineSettings.MEMORY_LIMIT.key(), "8m")
                .with(EngineSettings.THREADS.key(), "2");
    }

    @BeforeEach
    void defineRows() {
        tight.run(ROWS);
        ample.run(ROWS);
    }

    @AfterEach
    void nothingIsLeft() {
        assertThat(SMALL.engine().reservedMemory()).isZero();
        assertThat(SMALL.engine().spillFiles()).isZero();
        tight.close();
        ample.close();
    }

    @AfterAll
    static void closeEngine() {
        SMALL.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN", "SEMI JOIN", "ANTI JOIN"})
    void joins(String kind) {
        assertSameRows(
                "HashJoin",
                "SELECT * FROM t a %s t b ON a.k = b.k + 20000 AND a.id < b.id + length(b.s)".formatted(kind));
    }

    @Test
    void aJoinOnSeveralKeysThatMayBeNull() {
        assertSameRows("HashJoin", "SELECT * FROM t a FULL JOIN t b ON a.s <=> b.s AND a.id = b.id + b.id % 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT id, k IN (SELECT id * 3 FROM range(900000)) FROM t",
                "SELECT id, k NOT IN (SELECT nullif(id * 3, 30) FROM range(900000)) FROM t",
                "SELECT id, (SELECT b.s FROM t b WHERE b.id = a.k * 4) FROM t a",
                "SELECT id, EXISTS (SELECT 1 FROM t b WHERE b.s = a.s AND b.id > a.id) FROM t a"
            })
    void subqueries(String sql) {
        assertSameRows("HashJoin", sql);
    }

    @ParameterizedTest
    @ValueSource(strings = {"FULL JOIN", "SEMI JOIN", "ANTI JOIN"})
    void aJoinWhoseBuildRowsShareOneKey(String kind) {
        assertSameRows("HashJoin", """
                SELECT * FROM (SELECT id, if(id %% 100000 = 0, 0, id + 9) AS k FROM range(400000)) a
                %s (SELECT *, id DIV 149990 AS one FROM t) b ON a.k = b.one AND a.id < b.id + length(b.s)
                """.formatted(kind));
    }

    @Test
    void aSecondRowOfAScalarSubqueryIsFoundInALaterPass() {
        assertThatThrownBy(() -> tight.run("""
                SELECT (SELECT b.s FROM t b WHERE b.id DIV 150000 = a.id AND b.id % 149000 = a.id + 7) FROM range(2) a
                """)).hasMessageContaining("[SCALAR_SUBQUERY_TOO_MANY_ROWS]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT s, k, count(*), sum(id), avg(wide), min(s), max(list), max_by(pair, id) FROM t GROUP BY s, k",
                "SELECT DISTINCT s, list, pair FROM t",
                "SELECT b.s, a.id % 70, count(*) FROM t a JOIN t b ON a.id % 3001 = b.id AND b.id < 3001 GROUP BY ALL",
                "SELECT count(DISTINCT s, id), count(DISTINCT id) FROM t",
                "SELECT k, sort_array(collect_list(s)), size(collect_set(wide)) FROM t GROUP BY k",
                "SELECT k, median(id), mode(few, true) FROM t GROUP BY k",
                "SELECT id % 3000, approx_count_distinct(s), percentile_approx(id, 0.5) FROM t GROUP BY 1",
                "SELECT k, max_by(s, id, 2), size(histogram_numeric(id, 5)) FROM t GROUP BY k",
                "SELECT id, count(*) FROM range(1000000) GROUP BY id"
            })
    void aggregations(String sql) {
        assertSameRows("HashAggregate", sql);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * FROM t ORDER BY s DESC NULLS FIRST, id",
                "SELECT * FROM t ORDER BY few, wide DESC, pair",
                "SELECT * FROM t ORDER BY k, id LIMIT 120000"
            })
    void sorts(String sql) {
        assertThat(tight.lines(sql)).isEqualTo(ample.lines(sql));
        assertSpills(sql.contains("LIMIT") ? "TopN" : "Sort", sql);
    }

    @Test
    void aSortWithTooManyRunsJoinsThemFirst() {
        assertThat(tight.line("""
                SELECT count(*), count_if(n + 1 = place) FROM (
                  SELECT n, row_number() OVER (ORDER BY n) AS place
                  FROM (SELECT id * 7919 % 1000003 AS n FROM range(1000003)))
                """)).isEqualTo("1000003\t1000003");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "PARTITION BY few", "PARTITION BY k"})
    void windows(String partition) {
        assertSameRows("Window", """
                SELECT id, row_number() OVER w, ntile(7) OVER w, lag(s, 5000) OVER w, lead(s, 3) IGNORE NULLS OVER w,
                  nth_value(s, 3000) OVER w, sum(wide) OVER w, count(s) OVER (%1$s),
                  max(s) OVER (%1$s ORDER BY id ROWS BETWEEN 9000 PRECEDING AND 3 FOLLOWING),
                  sum(k) OVER (%1$s ORDER BY id RANGE BETWEEN 70 PRECEDING AND UNBOUNDED FOLLOWING)
                FROM t WINDOW w AS (%1$s ORDER BY id)
                """.formatted(partition));
    }

    @Test
    void aSharedSubquery() {
        assertSameRows("Materialize", """
                WITH g AS (SELECT * FROM t WHERE rand() < 2)
                SELECT * FROM g UNION ALL SELECT * FROM g
                """);
    }

    @Test
    void aFailureRemovesTheFiles() {
        assertThatThrownBy(() -> tight.run("SELECT s FROM t ORDER BY 1 / (149999 - id)"))
                .hasMessageContaining("[DIVIDE_BY_ZERO]");
    }

    @Test
    void aCancelRemovesTheFiles() {
        try (RunningStatement query = tight.session().prepare("SELECT * FROM t ORDER BY s", line -> {})) {
            assertThat(query.next()).isNotNull();
            assertThat(SMALL.engine().spillFiles()).isPositive();

            query.cancel();

            assertThat(SMALL.engine().spillFiles()).isZero();
        }
    }

    @Test
    void aStartRemovesOldFilesAndNoOthers(@TempDir Path folder) throws IOException {
        Path old = Files.createFile(folder.resolve("skep-123.spill"));
        Path other = Files.createFile(folder.resolve("notes.txt"));

        new TestEngine(smallMemory().with(EngineSettings.SPILL_DIR.key(), folder.toString())).close();

        assertThat(old).doesNotExist();
        assertThat(other).exists();
    }

    @Test
    void aFolderThatCannotBeWrittenFailsOnlyWhatSpills(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("not-a-folder"));
        try (TestEngine engine = new TestEngine(smallMemory().with(EngineSettings.SPILL_DIR.key(), file.toString()));
                TestSession session = engine.session()) {
            assertThatThrownBy(() -> session.run("SELECT id FROM range(3000000) ORDER BY -id"))
                    .hasMessageContainingAll("[SPILL_FAILED]", file.toString(), "skep.spill.dir");

            assertThat(session.lines("SELECT id FROM range(2) ORDER BY -id")).containsExactly("1", "0");
        }
    }

    private void assertSameRows(String operator, String sql) {

        int columns = ample.run(sql + " LIMIT 0").schema().types().size();
        String names = IntStream.range(0, columns).mapToObj(i -> "c" + i).collect(Collectors.joining(", "));
        String named = "SELECT count(*), sum(hash(*)) FROM (%s) q(%s)".formatted(sql, names);

        assertThat(tight.line(named)).isEqualTo(ample.line(named)).doesNotStartWith("0");
        assertSpills(operator, named);
    }

    private void assertSpills(String operator, String sql) {
        assertThat(tight.line("EXPLAIN ANALYZE " + sql)).containsPattern("\\d [KMG]B  [ :+-]*" + operator);
    }
}
