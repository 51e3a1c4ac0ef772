package io.skep.engine.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlLexer;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.DatabaseStatement;
import io.skep.engine.syntax.DescribeStatement;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.PartitionSpec;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.ShowStatement;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.ViewStatement;
import io.skep.engine.syntax.WhenTaken;
import io.skep.engine.syntax.WriteStatement;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlParserTest {
    private static final Query TABLE_T = new Query.Table(List.of("t"), new Position(1, 10));

    @Test
    void readsSettingsAsPlainText() {
        assertThat(SqlParser.parse("SET")).isEqualTo(new Statement.SetSetting(null, null));
        assertThat(SqlParser.parse("set -v")).isEqualTo(new Statement.SetSetting("-v", null));
        assertThat(SqlParser.parse("SET a.b;")).isEqualTo(new Statement.SetSetting("a.b", null));
        assertThat(SqlParser.parse("SET a.b = it's  1;;")).isEqualTo(new Statement.SetSetting("a.b", "it's  1"));
        assertThat(SqlParser.parse("SET `a b`=`x;y`")).isEqualTo(new Statement.SetSetting("a b", "x;y"));
        assertThat(SqlParser.parse("SET hivevar:glob=/data/*"))
                .isEqualTo(new Statement.SetSetting("hivevar:glob", "/data/*"));
        assertThat(SqlParser.parse("SET a=1 -- why")).isEqualTo(new Statement.SetSetting("a", "1"));
        assertThat(SqlParser.parse("SET time=noon")).isEqualTo(new Statement.SetSetting("time", "noon"));
        assertThat(SqlParser.parse("RESET a.b")).isEqualTo(new Statement.ResetSetting("a.b"));
        assertThat(SqlParser.parse("RESET")).isEqualTo(new Statement.ResetSetting(null));
    }

    @Test
    void readsTimeZonesAsASetting() {
        String key = EngineSettings.TIME_ZONE.key();
        assertThat(SqlParser.parse("SET TIME ZONE 'Europe/Oslo'"))
                .isEqualTo(new Statement.SetSetting(key, "Europe/Oslo"));
        assertThat(SqlParser.parse("SET TIME ZONE INTERVAL -3 HOURS -30 MINUTES"))
                .isEqualTo(new Statement.SetSetting(key, "-03:30"));
    }

    @Test
    void readsFileViews() {
        Statement view = SqlParser.parse(
                "CREATE OR REPLACE TEMP VIEW v (id INT NOT NULL) USING csv OPTIONS (PATH '/a', header = TRUE)");

        StructType schema = new StructType(List.of(new Field("id", SimpleType.INT, false)));
        assertThat(view)
                .isEqualTo(new ViewStatement.CreateOverFiles(
                        new ViewStatement.Header(List.of("v"), ViewStatement.Lifetime.TEMPORARY, WhenTaken.REPLACE),
                        schema,
                        "csv",
                        Map.of("PATH", "/a", "header", "true")));
    }

    @Test
    void readsCatalogStatements() {
        assertThat(SqlParser.parse("USE `my db`")).isEqualTo(new DatabaseStatement.Use(List.of("my db")));
        assertThat(SqlParser.parse("DROP VIEW IF EXISTS a.b"))
                .isEqualTo(new ViewStatement.Drop(List.of("a", "b"), true));
        assertThat(SqlParser.parse("SHOW VIEWS IN d LIKE 'a*'"))
                .isEqualTo(new ShowStatement.Tables(true, List.of("d"), "a*"));
        assertThat(SqlParser.parse("DESCRIBE extended"))
                .isEqualTo(new DescribeStatement.OfTable(List.of("extended"), false, PartitionSpec.NONE, false));
        assertThat(SqlParser.parse("TRUNCATE TABLE t PARTITION (a = -1L, b = NULL)"))
                .isEqualTo(new WriteStatement.Truncate(
                        List.of("t"),
                        new PartitionSpec(List.of(
                                new PartitionSpec.Item("a", false, "-1"), new PartitionSpec.Item("b", false, null)))));
        assertThat(SqlParser.parse("INSERT INTO t TABLE u")).isInstanceOf(WriteStatement.Insert.class);
        assertThat(SqlParser.parse("WITH c AS (SELECT 1 insert) TABLE c")).isInstanceOf(Statement.Select.class);
        assertThat(SqlParser.parse("EXPLAIN CODEGEN RESET"))
                .isEqualTo(new Statement.Explain(Statement.Explain.Mode.CODEGEN, new Statement.ResetSetting(null)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integer                                    | INT
            numeric                                    | DECIMAL(10,0)
            dec(5)                                     | DECIMAL(5,0)
            varchar(7)                                 | VARCHAR(7)
            timestamp without time zone                | TIMESTAMP_NTZ
            interval hour to second                    | INTERVAL HOUR TO SECOND
            array<array<array<long>>>                  | ARRAY<ARRAY<ARRAY<BIGINT>>>
            map<string, struct<from: byte, `b c` real>> | MAP<STRING, STRUCT<from: TINYINT, b c: FLOAT>>
            struct<>                                   | STRUCT<>
            """)
    void readsTypes(String written, String expected) {
        assertThat(SqlParser.parseDataType(written).sql()).isEqualTo(expected);
    }

    @Test
    void everyKeywordCanBeAnAlias() {
        List<String> keywords = IntStream.rangeClosed(1, SqlLexer.VOCABULARY.getMaxTokenType())
                .mapToObj(SqlLexer.VOCABULARY::getLiteralName)
                .filter(spelling -> spelling != null && spelling.matches("'\\w+'"))
                .map(spelling -> spelling.replace("'", ""))
                .toList();

        assertThat(keywords).contains("SELECT", "ORDER", "FIRST");
        for (String keyword : keywords) {
            Statement.Select statement = (Statement.Select) SqlParser.parse("SELECT 1 AS " + keyword);
            assertThat(((Query.Select) statement.query()).items())
                    .containsExactly(new Expr.Alias(new Expr.Constant(SimpleType.INT, 1), keyword));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            SELECT 1 +            | 1 | 11 | ends too early
            SELECT a\\n FROM t t t | 2 | 11 | Did not expect 't'
            SELECT 'open          | 1 | 8  | never closed
            SELECT CAST(1 AS INT  | 1 | 21 | Expected ')'
            SELEC 1               | 1 | 1  | Did not expect 'SELEC'
            SELECT 1; SELECT 2    | 1 | 11 | Did not expect 'SELECT'
            SELECT 8 > > 1        | 1 | 10 | no space
            """)
    void pointsAtSyntaxErrors(String sql, int line, int column, String words) {
        SkepException failure = failureOf(sql.replace("\\n", "\n"));

        assertThat(failure.errorClass()).isEqualTo(ErrorClass.PARSE_SYNTAX_ERROR);
        assertThat(failure.position()).isEqualTo(new Position(line, column));
        assertThat(failure).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~ ; -- nothing~                                | PARSE_EMPTY_STATEMENT
            SELECT 1 /* a /* b */                          | UNCLOSED_BRACKETED_COMMENT
            SELECT a, FROM t                               | TRAILING_COMMA_IN_SELECT
            SELECT ?                                       | UNBOUND_SQL_PARAMETER
            SET a b                                        | INVALID_SET_SYNTAX
            SET TIME ZONE INTERVAL 19 HOURS                | INVALID_INTERVAL_FORMAT
            SELECT CAST(1 AS text)                         | UNSUPPORTED_DATATYPE
            SELECT CAST(1 AS varchar)                      | DATATYPE_MISSING_SIZE
            CREATE TEMP VIEW a.b AS SELECT 1               | TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS
            CREATE TEMP VIEW v USING csv OPTIONS (a 1, A 2) | DUPLICATE_KEY
            CREATE TEMP VIEW v AS SELECT                   | PARSE_SYNTAX_ERROR
            """)
    void namesTheKindOfSlip(String sql, ErrorClass expected) {
        assertThat(failureOf(sql).errorClass()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            SELECT * FROM t TABLESAMPLE (BUCKET 1 OUT OF 2 ON a)                   # TABLESAMPLE
            SELECT a COLLATE UTF8_LCASE FROM t                                     # collations
            FROM t |> WHERE a                                                      # pipe syntax
            CREATE TABLE t (a INT PRIMARY KEY)                                     # constraints
            CREATE MATERIALIZED VIEW v AS SELECT 1                                 # MATERIALIZED
            """)
    void namesWhatItCannotRun(String sql, String feature) {
        SkepException failure = failureOf(sql);

        assertThat(failure.errorClass()).isEqualTo(ErrorClass.UNSUPPORTED_FEATURE);
        assertThat(failure).hasMessageContaining(feature);
    }

    @Test
    void readsALongChainOfOrWithoutRecursion() {
        Statement.Select statement = (Statement.Select) SqlParser.parse("SELECT a" + " OR a = 1".repeat(20_000));

        Expr.Or chain = (Expr.Or) ((Query.Select) statement.query()).items().getFirst();
        assertThat(chain.terms()).hasSize(20_001);
    }

    private static SkepException failureOf(String sql) {
        return catchThrowableOfType(SkepException.class, () -> SqlParser.parse(sql));
    }
}
