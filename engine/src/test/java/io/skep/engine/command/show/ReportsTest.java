package io.skep.engine.command.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.catalog.Details;
import io.skep.engine.catalog.Entry;
import io.skep.engine.testing.TestEngine;
import io.skep.engine.testing.TestSession;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reports that clients parse, or that must parse as SQL. */
class ReportsTest {
    private final TestEngine engine = new TestEngine();
    private final TestSession session = engine.session();

    @AfterEach
    void close() {
        engine.close();
    }

    private Entry stored() {
        Entry entry = session.session().entries("default", "t"::equals).getFirst();
        Details details = entry.details();
        return entry.withDetails(new Details("", Instant.EPOCH, details.comment(), details.properties()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                """
        CREATE TABLE t (`a ``b` INT COMMENT 'it''s \\\\ \\n', `from` STRUCT<`x y`: ARRAY<VARCHAR(3)>>,
                        d STRING DEFAULT concat('a', 'b'), p DATE, span INTERVAL DAY TO SECOND)
        USING parquet OPTIONS (mergeSchema true) PARTITIONED BY (p)
        CLUSTERED BY (d) SORTED BY (`a ``b`) INTO 3 BUCKETS COMMENT '$' '{x}' TBLPROPERTIES ('a.b' = '\\t')""",
                """
        CREATE EXTERNAL TABLE t (a INT, m MAP<STRING, INT>) PARTITIONED BY (p CHAR(2) COMMENT 'part')
        ROW FORMAT DELIMITED FIELDS TERMINATED BY '\\001' ESCAPED BY '\\\\' MAP KEYS TERMINATED BY '='
        NULL DEFINED AS '' LOCATION 'some where' TBLPROPERTIES ('skip.header.line.count' = '1')""",
                "CREATE TABLE t (a INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde'",
                "CREATE TABLE t STORED AS PARQUET AS SELECT 1 AS a, array(1.5) AS b",
                """
        CREATE VIEW t (`the id` COMMENT 'key', n) COMMENT 'ids' TBLPROPERTIES (k = 1) WITH SCHEMA BINDING
        AS SELECT id, -- the key
        id + 1 AS next FROM range(3)"""
            })
    void showCreateTableRecreatesIt(String create) {
        session.run(create);
        Entry original = stored();
        String shown = session.line("SHOW CREATE TABLE t");

        session.run("DROP TABLE t");
        session.run(shown);
        assertThat(stored()).isEqualTo(original);
    }

    @Test
    void showTableExtendedHasTheLinesThatDbtReads() {
        session.run("CREATE TABLE t PARTITIONED BY (p) AS SELECT id, array(id) AS ids, id % 2 AS p FROM range(5)");
        session.run("CREATE VIEW v AS TABLE t");
        session.run("ANALYZE TABLE t COMPUTE STATISTICS");
        session.run("ANALYZE TABLE t PARTITION (p = 0) COMPUTE STATISTICS");

        List<String> lines = session.lines("SHOW TABLE EXTENDED IN default LIKE '*'");
        assertThat(lines.getFirst())
                .startsWith("default\tt\tfalse\t")
                .contains("\nOwner: tester\n", "\nType: MANAGED\n", "\nProvider: parquet\n")
                .containsPattern("\nStatistics: [1-9]\\d* bytes, 5 rows\n")
                .contains(" |-- ids: array (nullable = true)\n |    |-- element: long (containsNull = true)\n");
        assertThat(lines.getLast()).contains("\nType: VIEW\n", "\nView Text: TABLE t\n");
        assertThat(session.line("SHOW TABLE EXTENDED LIKE 't' PARTITION (p = 0)"))
                .contains(" bytes, 3 rows\n");

        session.run("INSERT INTO t VALUES (9, NULL, 0)");
        assertThat(session.line("SHOW TABLE EXTENDED LIKE 't'")).doesNotContain("Statistics");
    }

    @Test
    void describeGivesDetailsAndHidesSecrets() {
        session.run("CREATE DATABASE d COMMENT 'old' WITH DBPROPERTIES (a = 1, b = 2)");
        session.run("ALTER DATABASE d UNSET DBPROPERTIES (a)");
        session.run("COMMENT ON DATABASE d IS 'new'");
        session.run("CREATE TABLE d.t (a CHAR(2)) USING parquet OPTIONS (password 'hush', link 'x://u:hush@host/')");

        assertThat(session.lines("DESCRIBE DATABASE EXTENDED d")).contains("Comment\tnew", "Properties\t((b,2))");
        assertThat(session.lines("DESCRIBE EXTENDED d.t"))
                .containsSequence("a\tchar(2)\tNULL", "\t\t", "# Detailed Table Information\t\t")
                .contains("Location\tfile:" + engine.dataFolder() + "/warehouse/d.db/t\t");
        assertThat(session.line("DESCRIBE EXTENDED d.t AS JSON"))
                .contains("\"columns\":[{\"name\":\"a\",\"type\":{\"name\":\"char\",\"length\":2},\"nullable\":true}]");
        for (String report : List.of("DESC EXTENDED d.t", "DESC EXTENDED d.t AS JSON", "SHOW CREATE TABLE d.t")) {
            assertThat(session.lines(report).toString()).contains("redacted").doesNotContain("hush");
        }
    }

    @Test
    void functionsAreListedAndDescribed() {
        assertThat(session.lines("SHOW FUNCTIONS LIKE 'ABS|acos*'")).containsExactly("abs", "acos", "acosh");
        assertThat(session.lines("SHOW FUNCTIONS 'coalesce|explode|rank'"))
                .containsExactly("coalesce", "explode", "rank");
        assertThat(session.lines("SHOW USER FUNCTIONS")).isEmpty();
        assertThat(session.lines("DESCRIBE FUNCTION EXTENDED abs"))
                .startsWith("Function: abs")
                .anyMatch(line -> line.contains("> SELECT abs("));
        assertThatThrownBy(() -> session.run("DESCRIBE FUNCTION nothing")).hasMessageContaining("UNRESOLVED_ROUTINE");
    }

    @Test
    void aMissingTableIsReportedInTheWordsThatSqlAlchemyAndDbtKnow() {
        for (String sql : List.of("DESCRIBE d.Missing", "SELECT * FROM d.Missing")) {
            assertThatThrownBy(() -> session.session().prepare(sql, line -> {}))
                    .hasMessageContaining("[TABLE_OR_VIEW_NOT_FOUND] SemanticException: Table not found d.Missing");
        }
    }
}
