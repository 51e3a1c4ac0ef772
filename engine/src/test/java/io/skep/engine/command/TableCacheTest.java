package io.skep.engine.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.session.Engine;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.testing.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is removed behind the engine's back shows whether a query read the cache or the table. */
class TableCacheTest {
    @TempDir
    Path data;

    private Engine engine;
    private TestSession session;

    @BeforeEach
    void start() {
        engine = new Engine(Settings.DEFAULTS
                .with(EngineSettings.DATA_DIR.key(), data.toString())
                .with(EngineSettings.CACHE_LIMIT.key(), "1m"));
        session = new TestSession(engine, CodegenMode.AUTO);
        session.run("CREATE TABLE t USING parquet AS SELECT id FROM range(4)");
    }

    @AfterEach
    void stop() {
        engine.close();
    }

    private void removeFiles() throws IOException {
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".parquet")).toList()) {
                Files.delete(file);
            }
        }
    }

    private String sum(String table) {
        return session.line("SELECT sum(id) FROM " + table);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UNCACHE TABLE t", "CLEAR CACHE", "REFRESH TABLE t"})
    void rowsComeFromMemoryUntilTheyAreLetGo(String statement) throws IOException {
        session.run("CACHE TABLE t OPTIONS ('storageLevel' 'MEMORY_ONLY')");
        removeFiles();
        assertThat(sum("t")).isEqualTo("6");
        assertThat(new TestSession(engine, CodegenMode.AUTO).line("EXPLAIN TABLE t"))
                .contains("cached");

        session.run(statement);
        assertThat(sum("t")).isEqualTo("NULL");
    }

    @Test
    void aLazyCacheFillsAtTheFirstQuery() throws IOException {
        session.run("CACHE LAZY TABLE t");
        assertThat(engine.cachedMemory()).isZero();

        assertThat(sum("t")).isEqualTo("6");
        removeFiles();
        assertThat(sum("t")).isEqualTo("6");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "INSERT INTO t VALUES (10)                                    | 16",
                "INSERT OVERWRITE t VALUES (10)                               | 10",
                "TRUNCATE TABLE t                                             | NULL",
                "CREATE OR REPLACE TABLE t USING parquet AS SELECT 10L AS id  | 10"
            })
    void aChangeReachesEverythingBuiltOnTheTable(String change, String expected) {
        session.run("CREATE VIEW stored AS SELECT * FROM t");
        session.run("CACHE TABLE t");
        session.run("CACHE TABLE stored");
        session.run("CACHE TABLE copy AS SELECT * FROM stored");

        new TestSession(engine, CodegenMode.AUTO).run(change);

        assertThat(engine.cachedMemory()).isZero();
        assertThat(List.of(sum("copy"), sum("stored"), sum("t"))).containsOnly(expected);
        assertThat(session.line("EXPLAIN TABLE copy")).contains("cached copy");
    }

    @Test
    void aDroppedTableLosesItsMark() {
        session.run("CACHE TABLE t");
        session.run("DROP TABLE t");
        assertThatThrownBy(() -> sum("t")).hasMessageContaining("[TABLE_OR_VIEW_NOT_FOUND]");

        session.run("CREATE TABLE t USING parquet AS SELECT 1 AS id");
        assertThat(sum("t")).isEqualTo("1");
        assertThat(engine.cachedMemory()).isZero();
    }

    @Test
    void temporaryViewsAreCachedApartAndFollowTheirDefinitions() {
        TestSession other = new TestSession(engine, CodegenMode.AUTO);
        session.run("CREATE TEMPORARY VIEW base AS SELECT 1 AS id");
        session.run("CACHE TABLE v AS SELECT * FROM base");
        other.run("CACHE TABLE v SELECT 2 AS id");
        assertThat(sum("v")).isEqualTo("1");

        session.run("CREATE OR REPLACE TEMPORARY VIEW base AS SELECT 3 AS id");
        assertThat(sum("v")).isEqualTo("3");
        assertThat(other.line("TABLE v")).isEqualTo("2");

        session.close();
        other.close();
        assertThat(engine.cachedMemory()).isZero();
    }

    @Test
    void randomValuesAreDrawnOnce() {
        session.run("CACHE LAZY TABLE drawn AS SELECT rand() AS id FROM range(100)");
        assertThat(sum("drawn")).isEqualTo(sum("drawn"));
    }

    @Test
    void nestedValuesAndOddNamesAreKept() {
        String query =
                "SELECT 1 + 1, array(map('a', named_struct('b', 1.5))), TIMESTAMP '1200-01-01 01:02:03.000004', X'00'";
        session.run("CACHE TABLE odd AS " + query);

        assertThat(engine.cachedMemory()).isPositive();
        assertThat(session.run("TABLE odd").rows()).isEqualTo(session.run(query).rows());
    }

    @Test
    void theBudgetHolds() {
        String noise = "CACHE TABLE %s AS SELECT id * 6700417 %% 999999999989 * 999983 AS id FROM range(%d)";
        session.run(noise.formatted("first", 80_000));
        session.run(noise.formatted("second", 80_000));
        assertThat(engine.cachedMemory()).isBetween(1L << 19, 1L << 20);
        assertThat(session.line("EXPLAIN TABLE first")).doesNotContain("cached");
        assertThat(session.line("EXPLAIN TABLE second")).contains("cached");

        session.run(noise.formatted("huge", 400_000));
        assertThat(session.log()).singleElement().asString().contains("`huge` is not cached", "skep.cache.limit");
        assertThat(session.line("SELECT count(*) FROM huge")).isEqualTo("400000");
    }

    @Test
    void aFailedCacheLeavesNoView() {
        assertThatThrownBy(() -> session.run("CACHE TABLE bad AS SELECT 1 / id AS x FROM t"))
                .hasMessageContaining("[DIVIDE_BY_ZERO]");
        assertThatThrownBy(() -> session.run("UNCACHE TABLE bad")).hasMessageContaining("[TABLE_OR_VIEW_NOT_FOUND]");
        session.run("UNCACHE TABLE IF EXISTS bad");
    }
}
