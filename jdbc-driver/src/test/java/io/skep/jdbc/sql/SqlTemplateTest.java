package io.skep.jdbc.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlTemplateTest {
    private record Server(
            boolean insertsOnlyPlainValues, boolean readsEscapes, boolean hasZonedTimestamps, boolean hasTimes)
            implements Dialect {}

    private static final Dialect SKEP = new Server(false, true, true, true);
    private static final Dialect HIVE_2 = new Server(true, true, false, false);

    private static List<Literal> literals(Object... values) throws SQLException {
        List<Literal> literals = new ArrayList<>();
        for (Object value : values) {
            literals.add(Literal.of(value));
        }
        return literals;
    }

    private static String bind(Dialect dialect, String sql, Object... values) throws SQLException {
        return new SqlTemplate(sql)
                .bind(literals(values), dialect)
                .replaceAll(" +", " ")
                .strip();
    }

    @Property(seed = "1", tries = 2000)
    void onlyAQuestionMarkInTheOpenIsAParameter(@ForAll("pieces") List<String> pieces) {
        assertThat(new SqlTemplate(String.join(" ", pieces)).parameterCount())
                .isEqualTo(Collections.frequency(pieces, "?"));
    }

    @Provide
    Arbitrary<List<String>> pieces() {
        return Arbitraries.of(
                        "?",
                        "a",
                        "-",
                        "(",
                        "'?'",
                        "'\\'?'",
                        "'?''?'",
                        "'\\\\'",
                        "\"?'\"",
                        "r'\\'",
                        "or'\\'?'",
                        "`?'\\`",
                        "`?``?`",
                        "'--'",
                        "-- ?'\n",
                        "-- \\\n ?\r",
                        "/* ?' */",
                        "/* /* ? */ ? */",
                        "/* /*+ ? */",
                        "/*/ ? */")
                .list()
                .ofMaxSize(12);
    }

    @Property(seed = "1", tries = 2000)
    void aStringStaysOneTokenOnOneLineWithNoVariable(@ForAll("hostile") String text) throws SQLException {
        String sql = new SqlTemplate("SELECT r?--?\n, 1").bind(literals(text), SKEP);
        assertThat(Lexer.tokens(sql)).map(Token::text).containsExactly("SELECT", "r", Quoting.string(text), ",", "1");
        assertThat(Quoting.string(text)).doesNotContain("${", "\n", "\0");
    }

    @Provide
    Arbitrary<String> hostile() {
        return Arbitraries.strings().withChars("'\"`\\${}-/*?;\n\0a").ofMaxLength(10);
    }

    @Property(seed = "1", tries = 1000)
    void textThatIsLeftOpenIsPassedOnForTheServerToRefuse(@ForAll("hostile") String text) throws SQLException {
        SqlTemplate template = new SqlTemplate(text);
        List<Literal> nulls = Collections.nCopies(template.parameterCount(), Literal.NULL);
        assertThat(text).startsWith(template.bind(nulls, SKEP).replace(" NULL ", "?"));
    }

    @Test
    void writesAValueAsItsPlaceNeeds() throws SQLException {
        assertThat(bind(SKEP, "SELECT 1-?, ?::int LIMIT ?;", -1L, -2, 3L))
                .isEqualTo("SELECT 1- -1L , (-2) ::int LIMIT 3");
        assertThat(bind(SKEP, "SELECT a, ? ORDER BY f(a, ?), ?", 1, 2, 3))
                .isEqualTo("SELECT a, 1 ORDER BY f(a, 2 ), CAST(3 AS INT)");
        Object[] row = {1L, LocalDateTime.of(2024, 1, 2, 3, 4)};
        assertThat(bind(SKEP, "INSERT INTO t VALUES (?,?)", row))
                .endsWith("( 1L , TIMESTAMP_NTZ '2024-01-02 03:04:00' )");
        assertThat(bind(HIVE_2, "INSERT INTO t VALUES (?,?)", row)).endsWith("( 1 , '2024-01-02 03:04:00' )");
        assertThat(bind(HIVE_2, "SELECT ?,?", row)).endsWith("1L , TIMESTAMP '2024-01-02 03:04:00'");
    }

    @Test
    void refusesWhatItCannotWriteExactly() {
        assertThatThrownBy(() -> Literal.of(new BigDecimal("1E+999999999"))).isInstanceOf(SQLDataException.class);
        assertThatThrownBy(() -> Literal.of(Period.ofDays(1))).isInstanceOf(SQLDataException.class);
        assertThatThrownBy(() -> Literal.of(new Object())).hasMessageContaining("java.lang.Object");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            insert into t values (?, f(?));                          | 1
            INSERT INTO TABLE t PARTITION (p = 1) (a) VALUES (?),(?) | 2
            INSERT OVERWRITE t VALUES (?)                            | 0
            INSERT INTO t PARTITION (p = ?) VALUES (?)               | 0
            INSERT INTO t VALUES (?, (SELECT max(a) FROM t))         | 0
            INSERT INTO t SELECT * FROM VALUES (?)                   | 0
            INSERT INTO t VALUES (?) LIMIT 1                         | 0
            INSERT INTO t REPLACE WHERE a = 1 VALUES (?)             | 0
            """)
    void mergesOnlyInsertsThatMeanTheSameTogether(String sql, int rows) {
        assertThat(new SqlTemplate(sql).mergeableRows()).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT a FROM t -- note                 | SELECT a FROM t LIMIT 0
            SELECT a FROM t LIMIT ? OFFSET 5;       | SELECT a FROM t LIMIT 0
            SELECT a FROM t LIMIT 1 + 1             | SELECT * FROM (SELECT a FROM t LIMIT 1 + 1) probe LIMIT 0
            SHOW TABLES                             | SHOW TABLES
            WITH a AS (SELECT 1) INSERT INTO t TABLE a |
            DROP TABLE t                            |
            """)
    void probesOnlyWhatChangesNothing(String sql, String probe) throws SQLException {
        SqlTemplate template = new SqlTemplate(sql);
        assertThat(template.probe(Collections.nCopies(template.parameterCount(), Literal.NULL), SKEP))
                .isEqualTo(Optional.ofNullable(probe));
    }

    @Test
    void translatesEscapesAndNoOtherBraces() throws SQLException {
        assertThat(Escapes.translate("SELECT {fn year({d '2024-01-02'})}, ${d}, '{fn x}' {limit 1}", SKEP))
                .isEqualToIgnoringWhitespace("SELECT year(DATE '2024-01-02'), ${d}, '{fn x}' LIMIT 1");
        assertThat(Escapes.translate("SET a={d 1}", SKEP)).isEqualTo("SET a={d 1}");
        assertThat(Escapes.translate("{t '01:02:03'}", SKEP)).isEqualToIgnoringWhitespace("TIME '01:02:03'");
        assertThat(Escapes.translate("{t '01:02:03'}", HIVE_2)).isEqualToIgnoringWhitespace("'01:02:03'");
    }
}
