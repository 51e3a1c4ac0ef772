package io.skep.engine.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.error.SkepException;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.testing.TestSession;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.codehaus.janino.util.ClassFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds generated code to the interpreter's answers, and to HotSpot's limit on the size of a method. */
class GeneratedCodeTest {
    private static final int HUGE_METHOD_LIMIT = 8000;

    private final TestSession interpreted = new TestSession(CodegenMode.NEVER);
    private final TestSession compiled = new TestSession(CodegenMode.ALWAYS);

    @AfterEach
    void close() {
        interpreted.close();
        compiled.close();
    }

    @Test
    void randomExpressionsGiveTheSameRowsOrTheSameError() {
        for (int seed = 0; seed < 150; seed++) {
            RandomSql random = new RandomSql(seed * 7919L);
            String table = "(SELECT * FROM " + RandomSql.TABLE + " LIMIT " + (seed % 3 == 0 ? 3 : 5) + ")";
            String sql = switch (seed % 4) {
                case 0 -> "SELECT i FROM %s WHERE %s".formatted(table, random.expression(RandomSql.Kind.BOOLEAN, 4));
                case 1 ->
                    "SELECT max(%s), sum(%s) FILTER (WHERE %s) FROM %s"
                            .formatted(
                                    random.expression(2),
                                    random.expression(RandomSql.Kind.DECIMAL, 2),
                                    random.expression(RandomSql.Kind.BOOLEAN, 2),
                                    table);
                default -> "SELECT %s, %s FROM %s".formatted(random.expression(5), random.expression(2), table);
            };
            assertThat(outcome(compiled, sql)).as(sql).isEqualTo(outcome(interpreted, sql));
        }
    }

    private static List<String> outcome(TestSession session, String sql) {
        try {
            return session.lines(sql);
        } catch (SkepException failure) {
            if (!failure.sqlState().startsWith("22")) {
                throw new AssertionError("Not an error in the data: " + sql, failure);
            }
            return List.of(failure.condition());
        }
    }

    static List<String> largeSelectLists() {
        return List.of(
                repeat(300, "l + %d", ", "),
                repeat(150, "concat(s, '%d')", ", "),
                repeat(200, "(l * %d)", " + "),
                repeat(200, "concat(s, 'x') = '%d'", " OR "),
                "CASE " + repeat(200, "WHEN s = '%1$d' THEN concat(s, '%1$d')", " ") + " ELSE s END",
                "coalesce(" + repeat(100, "try_cast(concat(s, '%d') AS DECIMAL(30, 2))", ", ") + ")",
                "concat(" + repeat(100, "s, '%d'", ", ") + ")",
                "i IN (" + repeat(5000, "%d", ", ") + "), s IN (NULL, 'a', " + repeat(50, "'%d'", ", ") + ")",
                repeat(120, "sum(m * %1$d), max(concat(s, '%1$d'))", ", "));
    }

    private static String repeat(int count, String template, String separator) {
        return IntStream.range(0, count).mapToObj(template::formatted).collect(Collectors.joining(separator));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("largeSelectLists")
    void largeExpressionsAreSplitIntoSmallMethods(String selectList) {
        String sql = "SELECT " + selectList + " FROM " + RandomSql.TABLE;
        assertThat(compiled.lines(sql)).isEqualTo(interpreted.lines(sql));

        List<String> sources = generatedSources(sql);
        assertThat(sources).isNotEmpty();
        for (String source : new HashSet<>(sources)) {
            assertThat(largestMethod(source)).isBetween(1, HUGE_METHOD_LIMIT - 1);
        }
    }

    private List<String> generatedSources(String sql) {
        List<String> sections = List.of(compiled.line("EXPLAIN CODEGEN " + sql).split("== Generated Class .* ==\n"));
        return sections.subList(1, sections.size());
    }

    /** The constructor runs once, so it does not count. */
    private static int largestMethod(String source) {
        int largest = 0;
        for (ClassFile.MethodInfo method : ClassCache.compile(source).getClassFiles()[0].methodInfos) {
            for (ClassFile.AttributeInfo attribute : method.getAttributes()) {
                if (attribute instanceof ClassFile.CodeAttribute code
                        && !method.getName().equals("<init>")) {
                    largest = Math.max(largest, code.code.length);
                }
            }
        }
        return largest;
    }

    @Test
    void nothingFromTheQueryBecomesSourceText() {
        String sql = "SELECT concat(`*/ boom`, '\"; boom(); //') FROM VALUES ('a'), ('b') AS t (`*/ boom`)";

        assertThat(compiled.lines(sql)).containsExactly("a\"; boom(); //", "b\"; boom(); //");
        assertThat(generatedSources(sql)).isNotEmpty().noneMatch(source -> source.contains("boom"));
    }
}
