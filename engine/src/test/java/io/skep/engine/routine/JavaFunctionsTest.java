package io.skep.engine.routine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.error.SkepException;
import io.skep.engine.session.Engine;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.SqlText;
import io.skep.engine.testing.TestEngine;
import io.skep.engine.testing.TestSession;
import io.skep.engine.udf.ScalarUdf;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of Java function, loaded from a jar of its own. */
class JavaFunctionsTest {
    private static final String EVERY_TYPE = """
            struct(true, 1Y, 2S, 3, 4L, 1.5F, 2.5D, 1.25, 12345678901234567890.25, 'é', X'0102', DATE '1969-12-31',
            TIMESTAMP '1969-12-31 23:59:59.999999', TIMESTAMP_NTZ '2024-05-01 12:00:00', INTERVAL '1-2' YEAR TO MONTH,
            INTERVAL '-0 00:00:01.5' DAY TO SECOND, array(1, NULL), map('k', 0.5F))""";

    private static SampleJars jars;
    private static Path first;
    private static Path second;

    @BeforeAll
    static void buildJars(@TempDir Path folder) throws IOException, URISyntaxException {
        jars = new SampleJars(folder);
        first = jars.write("first.jar", "first");
        second = jars.write("it's second.jar", "second");
    }

    private static String create(String name, String sample, Path jar) {
        return "CREATE %s AS 'acme.Samples$%s' USING JAR %s".formatted(name, sample, SqlText.string(jar.toString()));
    }

    /** Each sample is a temporary function under its own name. */
    private static TestSession with(CodegenMode mode, String... samples) {
        TestSession session = new TestSession(mode);
        for (String sample : samples) {
            session.run(create("TEMPORARY FUNCTION my_" + sample, sample, first));
        }
        return session;
    }

    private static void assertFails(TestSession session, String sql, String errorClass, String words) {
        assertThatThrownBy(() -> session.run(sql))
                .isInstanceOf(SkepException.class)
                .hasMessageStartingWith("[" + errorClass)
                .hasMessageContaining(words)
                .hasMessageNotContaining("\tat ");
    }

    @ParameterizedTest
    @EnumSource(names = {"NEVER", "ALWAYS"})
    void scalar(CodegenMode mode) {
        try (TestSession session = with(mode, "Repeat", "Counter")) {
            session.run("CREATE TEMPORARY VIEW t AS VALUES ('é', 1), (NULL, 2) t(s, n)");
            assertThat(session.lines("SELECT my_repeat(s), my_repeat(times => '3', text => n) FROM t"))
                    .containsExactly("éé\t111", "none\t222");
            assertThat(session.run("SELECT MY_REPEAT('a', 1)")
                            .schema()
                            .fields()
                            .getFirst()
                            .name())
                    .isEqualTo("my_repeat(a, 1)");
            assertThat(session.line("SELECT transform(array('a', 'b'), s -> my_repeat(s))"))
                    .isEqualTo("[aa, bb]");
            assertThat(session.lines("SELECT my_counter() AS n, n FROM range(3)"))
                    .containsExactly("1\t1", "2\t2", "3\t3");
            assertFails(session, "SELECT my_repeat()", "WRONG_NUM_ARGS", "1 to 2");
            assertFails(session, "SELECT my_repeat('a', array())", "DATATYPE_MISMATCH", "INT");
            assertFails(session, "SELECT * FROM my_repeat('a')", "NOT_A_TABLE_FUNCTION", "my_repeat");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NEVER", "ALWAYS"})
    void aggregate(CodegenMode mode) {
        try (TestSession session = with(mode, "Sorted", "Dot")) {
            session.run(
                    "CREATE TEMPORARY VIEW t AS VALUES (1, 1, 'b'), (1, 2, 'a'), (1, 3, 'b'), (2, 4, NULL) t(k, n, s)");
            assertThat(session.lines("""
                    SELECT k, my_sorted(s), my_sorted(DISTINCT s), my_sorted(DISTINCT n),
                    my_sorted(s) FILTER (WHERE n > 1) FROM t GROUP BY ROLLUP(k) ORDER BY k"""))
                    .containsExactly(
                            "NULL\t[a, b, b, null]\t[a, b, null]\t[1, 2, 3, 4]\t[a, b, null]",
                            "1\t[a, b, b]\t[a, b]\t[1, 2, 3]\t[a, b]",
                            "2\t[null]\t[null]\t[4]\t[null]");
            assertThat(session.line("SELECT my_sorted(DISTINCT s) FILTER (WHERE n < 4), count(*) FROM t"))
                    .isEqualTo("[a, b]\t4");
            assertThat(session.lines("""
                    SELECT my_sorted(n) OVER (ORDER BY n ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING),
                    my_sorted(n) OVER (PARTITION BY k ORDER BY n) FROM t ORDER BY n"""))
                    .containsExactly("[]\t[1]", "[1]\t[1, 2]", "[1, 2]\t[1, 2, 3]", "[2, 3]\t[4]");
            assertThat(session.line("SELECT my_sorted(s) FROM t WHERE n > 9")).isEqualTo("[]");
            assertThat(session.lines("SELECT (SELECT my_sorted(n) FROM t WHERE k = id) FROM range(1, 4) ORDER BY id"))
                    .containsExactly("[1, 2, 3]", "[4]", "[]");
            assertThat(session.lines("SELECT (SELECT my_sorted(n) FROM t WHERE k > id) FROM range(1, 3) ORDER BY id"))
                    .containsExactly("[4]", "[]");
            assertThat(session.line("SELECT * FROM (SELECT k, n FROM t) PIVOT (my_sorted(n) FOR k IN (1, 2))"))
                    .isEqualTo("[1, 2, 3]\t[4]");
            assertThat(session.lines("SELECT my_dot(id, 2) - sum(id * 2) FROM range(100000) GROUP BY id % 3"))
                    .containsExactly("0", "0", "0");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NEVER", "ALWAYS"})
    void table(CodegenMode mode) {
        try (TestSession session = with(mode, "Words")) {
            session.run("CREATE TEMPORARY VIEW t AS VALUES (1, 'a b'), (2, NULL) t(n, s)");
            assertThat(session.lines("SELECT place, my_words.word FROM my_words('x y')"))
                    .containsExactly("1\tx", "2\ty");
            assertThat(session.lines("SELECT n, w, p FROM t LATERAL VIEW OUTER my_words(s) v AS w, p"))
                    .containsExactly("1\ta\t1", "1\tb\t2", "2\tNULL\tNULL");
            assertThat(session.lines("SELECT n, word FROM t, LATERAL my_words(s)"))
                    .containsExactly("1\ta", "1\tb");
            assertThat(session.lines("SELECT n, my_words(s) AS (w, p) FROM t")).containsExactly("1\ta\t1", "1\tb\t2");
            assertFails(session, "SELECT length(my_words('a'))", "UNSUPPORTED_GENERATOR", "my_words");
        }
    }

    @Test
    void everyTypeHasItsClass() {
        try (TestSession session = with(CodegenMode.AUTO, "Same", "Seen")) {
            assertThat(session.line("SELECT my_same(%s)".formatted(EVERY_TYPE)))
                    .isEqualTo(session.line("SELECT " + EVERY_TYPE));
            assertThat(session.lines("SELECT explode(my_seen(%s))".formatted(EVERY_TYPE)))
                    .containsExactly(
                            "Boolean true",
                            "Byte 1",
                            "Short 2",
                            "Integer 3",
                            "Long 4",
                            "Float 1.5",
                            "Double 2.5",
                            "BigDecimal 1.25",
                            "BigDecimal 12345678901234567890.25",
                            "String é",
                            "[1, 2]",
                            "LocalDate 1969-12-31",
                            "Instant 1969-12-31T23:59:59.999999Z",
                            "LocalDateTime 2024-05-01T12:00",
                            "Period P1Y2M",
                            "Duration PT-1.5S",
                            "ArrayList [1, null]",
                            "LinkedHashMap {k=0.5}");
        }
    }

    @Test
    void faultsInUserCodeAreExplained() {
        try (TestSession session = with(CodegenMode.ALWAYS, "Faulty", "Dot")) {
            String failed = "FAILED_EXECUTE_UDF";
            assertThat(session.line("SELECT my_faulty('none')")).isEqualTo("{1.3 -> 1}");
            assertFails(
                    session,
                    "SELECT my_faulty('throw')",
                    failed,
                    "`my_faulty` (acme.Samples$Faulty) threw IOException in line");
            assertFails(session, "SELECT my_faulty('recurse')", failed, "StackOverflowError");
            assertFails(session, "SELECT my_faulty('class')", failed, "returned a java.lang.String");
            assertFails(
                    session, "SELECT my_faulty('inner')", failed, "java.lang.Long where INT needs a java.lang.Integer");
            assertFails(session, "SELECT my_faulty('large')", failed, "99.95, which DECIMAL(3,1) cannot hold");
            assertFails(session, "SELECT my_faulty('twice')", failed, "two keys");
            assertFails(session, "SELECT my_dot(id, NULL) FROM range(3)", failed, "`my_dot`");
            assertThat(session.lines("SELECT my_faulty('throw') FROM range(3) WHERE id < 0"))
                    .isEmpty();
        }
    }

    @Test
    void whatIsNoFunctionIsRefused() throws IOException {
        try (TestSession session = new TestSession()) {
            String name = "TEMPORARY FUNCTION f";
            assertFails(session, create(name, "Absent", first), "CANNOT_LOAD_FUNCTION_CLASS", "Samples$Absent");
            assertFails(session, create(name, "BadType", first), "INVALID_UDF_IMPLEMENTATION", "NUMBER OF THINGS");
            assertFails(session, create(name, "NeedsArgument", first), "INVALID_UDF_IMPLEMENTATION", "constructor");
            assertFails(session, create(name, "NoFunction", first), "NO_HANDLER_FOR_UDAF", "ScalarUdf");
            assertThat(System.getProperty("acme.initialized")).isNull();
            assertFails(session, "ADD JAR " + first.resolveSibling("absent.jar"), "PATH_NOT_FOUND", "absent.jar");
            assertFails(
                    session,
                    "ADD JAR " + Files.writeString(first.resolveSibling("a.txt"), "text"),
                    "FAILED_READ_FILE",
                    "not a jar");
            assertThat(session.lines("LIST JARS")).isEmpty();
            assertThat(session.lines("SHOW USER FUNCTIONS LIKE 'f'")).isEmpty();
        }
    }

    @Test
    void jarsAndTemporaryFunctionsBelongToTheirSession() {
        try (TestSession one = new TestSession(CodegenMode.ALWAYS);
                TestSession other = new TestSession(CodegenMode.ALWAYS)) {
            String create = "CREATE TEMPORARY FUNCTION edition AS 'acme.Samples$Edition'";
            one.run("ADD JAR " + first + ";");
            one.run(create);
            assertFails(other, "SELECT edition(1)", "UNRESOLVED_ROUTINE", "edition");
            assertFails(other, create, "CANNOT_LOAD_FUNCTION_CLASS", "ADD JAR");
            other.run("ADD JAR \"%s\"".formatted(second.toUri()));
            other.run(create);
            other.run(create("TEMPORARY FUNCTION older", "Edition", first));

            assertThat(one.line("SELECT edition(id) FROM range(1)")).isEqualTo("first");
            assertThat(other.line("SELECT edition(id), older(id) FROM range(1)"))
                    .isEqualTo("second\tfirst");
            assertThat(one.lines("LIST JARS")).containsExactly(first.toUri().toString());
            assertThat(other.lines("LIST JAR first.jar"))
                    .containsExactly(first.toUri().toString());
            assertThat(one.session().functionNames()).contains("edition", "abs").doesNotContain("older");
        }
    }

    @Test
    void aFunctionIsNotTakenForTheBuiltInOneOfItsName() {
        try (TestSession session = new TestSession()) {
            session.run(create("TEMPORARY FUNCTION max", "Sorted", first));
            session.run(create("TEMPORARY FUNCTION explode", "Repeat", first));
            session.run(create("TEMPORARY FUNCTION rank", "Sorted", first));
            assertThat(session.line("SELECT max(n), session.max(n), session.max(DISTINCT n) FROM VALUES (1), (1) t(n)"))
                    .isEqualTo("1\t[1, 1]\t[1]");
            assertThat(session.line("SELECT session.explode('a'), session.rank(1) OVER ()"))
                    .isEqualTo("aa\t[1]");
            assertThat(session.log()).anyMatch(line -> line.contains("Call the new one as session.max"));
        }
    }

    @Test
    void aClosedSessionReleasesItsClasses() {
        WeakReference<ClassLoader> loader;
        try (TestSession session = with(CodegenMode.ALWAYS, "Sorted", "Repeat")) {
            session.run("CREATE TEMPORARY FUNCTION spy AS 'acme.Samples$Spy'");
            session.run("SELECT my_sorted(my_repeat(id)), max(spy(id)) FROM range(10)");
            loader = new WeakReference<>((ClassLoader) System.getProperties().remove("acme.loader"));
            assertThat(requireNonNull(loader.get()).getResource("edition")).isNotNull();
            session.close();
            assertThat(requireNonNull(loader.get()).getResource("edition")).isNull();
        }
        for (int attempt = 0; attempt < 20 && loader.get() != null; attempt++) {
            System.gc();
        }
        assertThat(loader.get()).isNull();
    }

    @Test
    void permanentFunctionsSurviveARestart(@TempDir Path data) throws IOException {
        Path late = first.resolveSibling("late.jar");
        try (Engine engine = TestEngine.open(TestEngine.SETTINGS, data);
                TestSession session = new TestSession(engine, CodegenMode.AUTO)) {
            session.run(create("FUNCTION edition", "Edition", second));
            session.run(create("FUNCTION sorted", "Sorted", first));
            session.run(create("FUNCTION words", "Words", first));
            session.run("CREATE FUNCTION summary(text STRING) RETURN SELECT sorted(word) FROM words(text)");
            session.run(create("FUNCTION late", "Edition", late));
            assertThat(session.log()).singleElement().asString().contains("cannot be called yet", "late.jar");
        }
        try (Engine engine = TestEngine.open(TestEngine.SETTINGS, data);
                TestSession session = new TestSession(engine, CodegenMode.AUTO)) {
            assertThat(session.line("SELECT edition(1), summary('b a')")).isEqualTo("second\t[a, b]");
            assertThat(session.lines("DESCRIBE FUNCTION words"))
                    .containsExactly(
                            "Function: spark_catalog.default.words",
                            "Class: acme.Samples$Words",
                            "Usage: words(text STRING) -> TABLE(word STRING, place INT)");
            assertFails(session, "SELECT late(1)", "PATH_NOT_FOUND", "late.jar");
            jars.write("late.jar", "1");
            assertThat(session.line("SELECT late(1)")).isEqualTo("1");
            Files.delete(late);
            jars.write("late.jar", "a later one");
            session.run("REFRESH FUNCTION late");
            assertThat(session.line("SELECT late(1)")).isEqualTo("a later one");
        }
        try (Engine engine =
                        TestEngine.open(TestEngine.SETTINGS.with(EngineSettings.JAVA_FUNCTIONS.key(), "false"), data);
                TestSession session = new TestSession(engine, CodegenMode.AUTO)) {
            for (String sql : List.of("SELECT edition(1)", "ADD JAR " + first, "CREATE FUNCTION f AS 'a.B'")) {
                assertFails(session, sql, "FORBIDDEN_OPERATION", "skep.functions.java.enabled");
            }
            assertThatThrownBy(() -> session.run("SET skep.functions.java.enabled=true"))
                    .isInstanceOf(SkepException.class);
            session.run("DROP FUNCTION edition");
        }
    }

    /** Neither merging the workers' groups nor spilling them may ask for the result of a state with no rows. */
    @ParameterizedTest
    @ValueSource(strings = {"1g", "12m"})
    void everyGroupOfAnAggregateHasItsRows(String memory) {
        try (TestEngine engine = new TestEngine(TestEngine.SETTINGS.with(EngineSettings.MEMORY_LIMIT.key(), memory));
                TestSession session = engine.session()) {
            session.run(create("TEMPORARY FUNCTION my_least", "Least", first));
            assertThat(session.line("""
                    SELECT count(*), count_if(least = string(k + 100000)) FROM (
                      SELECT if(id % 1000 = 0, 0, id DIV 2) AS k, my_least(id DIV 2 + 100000) AS least
                      FROM range(300000) GROUP BY 1)
                    """)).isEqualTo("150000\t150000");
        }
    }

    @Test
    void userCodeKeepsToTheMemoryLimit() {
        try (TestEngine engine = new TestEngine(TestEngine.SETTINGS.with(EngineSettings.MEMORY_LIMIT.key(), "16m"));
                TestSession session = engine.session()) {
            session.run(create("TEMPORARY FUNCTION greedy", "Greedy", first));
            session.run(create("TEMPORARY FUNCTION endless", "Endless", first));
            assertFails(session, "SELECT greedy(id) FROM range(1)", "UNABLE_TO_ACQUIRE_MEMORY", "an aggregation");
            assertFails(session, "SELECT * FROM endless('')", "UNABLE_TO_ACQUIRE_MEMORY", "`endless`");
        }
    }

    /** On the class path of the tests, as a class in {@code jars/} is on the server's. */
    public static final class Answer implements ScalarUdf {
        @Override
        public String parameters() {
            return "";
        }

        @Override
        public String resultType() {
            return "INT";
        }

        @Override
        public Object call(List<@Nullable Object> arguments) {
            return 42;
        }
    }

    @Test
    void aClassOfTheServerNeedsNoJar() {
        try (TestSession session = new TestSession()) {
            session.run("CREATE TEMPORARY FUNCTION answer AS '%s'".formatted(Answer.class.getName()));
            assertThat(session.line("SELECT answer()")).isEqualTo("42");
        }
    }
}
