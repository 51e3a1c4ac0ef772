package io.skep.engine.analyzer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.FunctionDescription;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.testing.TestSession;
import io.skep.engine.type.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What SQL logic files cannot see: the names and nullability of columns, and the words and places of errors. */
class AnalyzerTest {
    private static TestSession session;

    @BeforeAll
    static void createView() {
        session = new TestSession();
        session.run("""
                CREATE TEMPORARY VIEW hives AS
                VALUES (1, 'a', 2, named_struct('f', 1), array(1)), (2, 'b', NULL, named_struct('f', 2), array(2))
                AS t(id, yard, frames, queen, brood)
                """);
    }

    @AfterAll
    static void close() {
        session.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            ID                                # ID
            hives.queen.F                     # F
            queen.f + 1                       # (queen.f + 1)
            brood[0]                          # brood[0]
            CAST(id AS STRING)                # id
            CAST(queen.f AS STRING)           # CAST(queen.f AS STRING)
            double('1') / -id                 # (1 / (- id))
            id != 1 AND true AND frames > 1.5 # (((NOT (id = 1)) AND true) AND (frames > 1))
            id NOT BETWEEN 1 AND 2            # (NOT between(id, 1, 2))
            yard || 'x'                       # concat(yard, x)
            yard LIKE 'a' ESCAPE '!'          # yard LIKE a ESCAPE '!'
            CASE id WHEN 1 THEN 2 END         # CASE WHEN (id = 1) THEN 2 END
            if(true, 1, 2)                    # (IF(true, 1, 2))
            SUBSTRING(yard FROM 1)            # substring(yard, 1, 2147483647)
            DATE '2024-1-2' + 1               # date_add(DATE '2024-01-02', 1)
            COUNT(*)                          # count(1)
            Sum(id) FILTER (WHERE frames > 1) # sum(id) FILTER (WHERE (frames > 1))
            (SELECT hives.id)                 # scalarsubquery(id)
            sum(id) OVER (ORDER BY id ROWS 2 PRECEDING) # \
            sum(id) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 2 PRECEDING AND CURRENT ROW)
            """)
    void namesColumnsAsSparkDoes(String item, String name) {
        assertThat(fieldsOf("SELECT " + item + " FROM hives"))
                .extracting(Field::name)
                .containsExactly(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            SELECT id FROM hives                                         # false
            SELECT frames FROM hives                                     # true
            SELECT coalesce(frames, id) FROM hives                       # false
            SELECT b.id FROM hives a LEFT JOIN hives b USING (id)        # true
            SELECT id FROM hives a LEFT JOIN hives b USING (id)          # false
            SELECT count(frames) FROM hives                              # false
            SELECT id FROM hives GROUP BY ROLLUP(id)                     # true
            SELECT (SELECT 1)                                            # true
            SELECT EXISTS (SELECT frames FROM hives)                     # false
            SELECT id FROM hives UNION SELECT frames FROM hives          # true
            SELECT frames FROM hives INTERSECT SELECT id FROM hives      # false
            SELECT explode_outer(brood) FROM hives                       # true
            """)
    void knowsWhichColumnsCanBeNull(String sql, boolean nullable) {
        assertThat(fieldsOf(sql)).extracting(Field::nullable).containsExactly(nullable);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            SELECT id + frame FROM hives          # UNRESOLVED_COLUMN       # 13 # Did you mean `frames`?
            SELECT h.yrad FROM hives h            # UNRESOLVED_COLUMN       # 8  # `h`.`yard`
            SELECT * FROM hivse                   # TABLE_OR_VIEW_NOT_FOUND # 15 # `hives`
            SELECT 1, coalese(1)                  # UNRESOLVED_ROUTINE      # 11 # Did you mean `coalesce`?
            SELECT queen.g FROM hives             # FIELD_NOT_FOUND         # 8  # Did you mean `f`?
            SELECT id FROM hives a, hives b       # AMBIGUOUS_REFERENCE     # 8  # `a`.`id` or `b`.`id`
            SELECT 1, yard FROM hives GROUP BY id # MISSING_AGGREGATION     # 11 # `yard`
            SELECT 1 + (id = brood) FROM hives    # DATATYPE_MISMATCH       # 16 # INT cannot be compared
            """)
    void pointsAtTheFaultAndSuggestsACure(String sql, ErrorClass errorClass, int column, String words) {
        SkepException failure = catchThrowableOfType(SkepException.class, () -> session.run(sql));

        assertThat(failure.errorClass()).isEqualTo(errorClass);
        assertThat(failure.position()).isEqualTo(new Position(1, column));
        assertThat(failure).hasMessageContaining(words);
    }

    @Test
    void everyFunctionOutsideTheRegistryHasAnExampleThatHolds() {
        FunctionRegistry registry = new FunctionRegistry();
        List<String> own = Analyzer.functionNames(registry).stream()
                .filter(name -> registry.kindOf(name) == null)
                .toList();

        assertThat(FunctionGuide.all()).extracting(FunctionDescription::name).containsExactlyElementsOf(own);
        for (FunctionDescription function : FunctionGuide.all()) {
            for (FunctionDescription.Example example : function.examples()) {
                assertThat(session.line(example.query())).isEqualTo(example.result());
            }
        }
    }

    @Test
    void takesTheLongChainsThatToolsGenerate() {
        String unions = IntStream.range(0, 1000)
                .mapToObj(i -> "SELECT " + i + " AS n")
                .collect(Collectors.joining(" UNION ALL "));
        String choices = IntStream.range(0, 1000).mapToObj(i -> "n = " + 2 * i).collect(Collectors.joining(" OR "));

        assertThat(session.line("SELECT count(*) FROM (" + unions + ") WHERE " + choices))
                .isEqualTo("500");
    }

    /** Each row has a condition true, false or unknown, so the three filters must give every row once. */
    @Test
    void threeValuedFiltersPartitionAnyQuery() {
        session.run("""
                CREATE TEMPORARY VIEW cells AS
                SELECT nullif(id % 4, 3) AS a, nullif(id * 7 % 5, 0) AS b FROM range(20)
                """);
        List<String> queries = List.of(
                "SELECT * FROM cells",
                "SELECT l.a, r.b FROM cells l FULL JOIN cells r ON l.a = r.b + 1",
                "SELECT a, max(b) AS b FROM cells GROUP BY ROLLUP(a)",
                "SELECT a, lag(b) OVER (PARTITION BY a ORDER BY b) AS b FROM cells",
                "SELECT a, explode_outer(array(a, b)) AS b FROM cells",
                "SELECT * FROM cells EXCEPT ALL SELECT b, a FROM cells");
        Random random = new Random(7);
        for (int round = 0; round < 48; round++) {
            String all = "SELECT * FROM (" + queries.get(round % queries.size()) + ") q";
            String condition = condition(random, 2);
            List<String> parts = new ArrayList<>();
            for (String filter : List.of("(%s)", "NOT (%s)", "(%s) IS NULL")) {
                parts.addAll(session.lines(all + " WHERE " + filter.replace("%s", condition)));
            }
            assertThat(parts).as("%s by %s", all, condition).containsExactlyInAnyOrderElementsOf(session.lines(all));
        }
    }

    private static String condition(Random random, int depth) {
        String column = random.nextBoolean() ? "q.a" : "q.b";
        int number = random.nextInt(4);
        return switch (random.nextInt(depth == 0 ? 6 : 9)) {
            case 0 -> column + " < " + number;
            case 1 -> "q.a = q.b";
            case 2 -> column + " IN (" + number + ", NULL)";
            // As in Spark, IN and NOT IN are both false for an unknown, so this one is given none.
            case 3 -> "nvl(" + column + ", 1) IN (SELECT nvl(b, 2) FROM cells WHERE a = " + number + ")";
            case 4 -> "EXISTS (SELECT 1 FROM cells WHERE b > " + column + " + " + number + ")";
            case 5 -> "(SELECT min(a) FROM cells WHERE b = " + column + ") < " + number;
            case 6 -> "NOT (" + condition(random, depth - 1) + ")";
            case 7 -> "(" + condition(random, depth - 1) + " AND " + condition(random, depth - 1) + ")";
            default -> "(" + condition(random, depth - 1) + " OR " + condition(random, depth - 1) + ")";
        };
    }

    private static List<Field> fieldsOf(String sql) {
        return session.run(sql).schema().fields();
    }
}
