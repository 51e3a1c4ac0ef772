package io.skep.integration;

import static io.skep.integration.Shells.BEELINE;
import static io.skep.integration.Shells.SKEP_SQL;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Outcome;
import java.io.BufferedReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellIT {
    @TempDir
    static Path scratch;

    private static Installation skep;
    private static String url;

    @BeforeAll
    static void startServer() throws Exception {
        skep = Shells.install(scratch);
        url = skep.start();
    }

    @AfterAll
    static void stopServer() throws Exception {
        skep.close();
    }

    @Test
    void printsWhatApacheBeelinePrintsInEveryFormat() throws Exception {
        String out = Shells.compareInEveryFormat(skep, scratch, url, """
                -- A comment; with a semicolon.
                SELECT ${hivevar:answer} AS i, CAST(NULL AS STRING) AS nothing, 'a;b <é>' AS s, '' AS empty, \
                1.50 AS d, 0.1F AS f, 1E20 AS big, true AS yes, DATE'2024-02-29' AS day, \
                TIMESTAMP'2024-01-02 03:04:05' AS t, CAST('ab' AS BINARY) AS bytes, array(1) AS list, \
                map('k', 1) AS pairs, repeat('x', 60) AS wide;
                SELECT id * id AS square FROM range(1100) ORDER BY id; SELECT 1 AS none WHERE false;
                CREATE OR REPLACE TEMPORARY VIEW v AS SELECT 1234.5D AS n, NULL AS gap;
                !columns v
                !set showHeader false
                !set nullemptystring true
                !set numberFormat #,##0.00
                SELECT n / 10 AS tenth, gap FROM v;
                !set showHeader true
                !set nullemptystring false
                !set numberFormat default
                """);

        assertThat(out).contains("| 42  | NULL     | a;b <é>  |", "square  1207801", "123.45|\n", "<i>42</i>");
    }

    @Test
    void aScriptStopsAtAnErrorWithACaretUnderIt() throws Exception {
        Path script = Files.writeString(scratch.resolve("bad.sql"), "SELECT '成都' AS a;\nSELECT 1,\n  nope;\nSELECT 3;");

        Outcome outcome = skep.run(BEELINE, "-u", url, "--outputformat=json", "-f", script.toString());

        assertThat(outcome.out()).isEqualTo("{\"resultset\":[\n{\"a\":\"成都\"}\n]}\n");
        assertThat(outcome.err())
                .contains("1 row selected", "Error: [UNRESOLVED_COLUMN", "state=42703", "\n    nope\n    ^\n");
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void aClosedPortIsOneLine() throws Exception {
        int port;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = socket.getLocalPort();
        }

        Outcome outcome =
                skep.run(BEELINE, "-u", "jdbc:hive2://127.0.0.1:" + port + "/;password=hunter2", "-e", "SELECT 1");

        assertThat(outcome.err()).hasLineCount(1).contains(":" + port).doesNotContain("hunter2");
        assertThat(outcome.status()).isEqualTo(1);
    }

    @Test
    void anEndlessResultStreamsUntilItsReaderHasHadEnough() throws Exception {
        String sql = "SELECT id FROM range(1000000000000)";
        Process shell = skep.command(BEELINE, "-u", url, "--silent", "-e", sql).start();
        try {
            try (BufferedReader out = shell.inputReader()) {
                assertThat(out.lines().limit(20_000).count()).isEqualTo(20_000);
            }
            assertThat(shell.waitFor()).isEqualTo(141);
            assertThat(shell.errorReader().lines()).isEmpty();
        } finally {
            shell.destroyForcibly();
        }
    }

    @Test
    void skepSqlRunsAnEngineOfItsOwnAndPrintsAsSparkSqlDoes() throws Exception {
        Path init = Files.writeString(scratch.resolve("init.sql"), "CREATE TABLE t (a INT) USING parquet;");
        String sql = "SELECT ${n}, NULL, TIMESTAMP'2024-01-02 03:04:05', map(1, 'x'); SHOW TABLES; DESCRIBE t;"
                + " SET skep.execution.threads; SELECT nope; SELECT 5";

        Outcome outcome = skep.run(
                SKEP_SQL,
                "--conf=skep.data.dir=" + scratch.resolve("embedded"),
                "--master=local[3]",
                "--hivevar=n=7",
                "-S",
                "-i",
                init.toString(),
                "-e",
                sql);

        assertThat(outcome.out().lines())
                .as(outcome.err())
                .containsExactly(
                        "7\tNULL\t2024-01-02 03:04:05\t{1:\"x\"}",
                        "t",
                        "%-20s\t%-20s\t%-20s".formatted("a", "int", ""),
                        "skep.execution.threads\t3");
        assertThat(outcome.err()).startsWith("Error: [UNRESOLVED_COLUMN");
        assertThat(outcome.status()).isEqualTo(1);
    }

    @Test
    void skepSqlJoinsTheServerThatHoldsItsDataFolder() throws Exception {
        String create = "CREATE DATABASE shared; CREATE TABLE shared.kept USING parquet AS SELECT 'served' AS a";
        assertThat(skep.run(BEELINE, "-u", url, "-e", create).status()).isZero();

        String folder = "skep.data.dir=" + scratch.resolve("my data");
        Outcome outcome = skep.run(SKEP_SQL, "--conf", folder, "--database", "shared", "-e", "SELECT * FROM kept");

        assertThat(outcome.out()).as(outcome.err()).isEqualTo("served\n");
        assertThat(outcome.status()).isZero();
    }
}
