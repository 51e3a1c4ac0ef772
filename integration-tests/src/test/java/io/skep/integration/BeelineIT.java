package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BeelineIT {
    @TempDir
    static Path scratch;

    private static Installation skep;
    private static String url;

    @BeforeAll
    static void startServer() throws Exception {
        ParquetFiles.writeSales(scratch.resolve("sales"));
        skep = new Installation(scratch).set("SKEP_JAVA_OPTS", "-Xlog:class+load:file=classes.txt");
        url = skep.start();
    }

    @AfterAll
    static void stopServer() throws Exception {
        skep.close();
    }

    @Test
    void aServerWithNoHttpPortLoadsNoJetty() {
        assertThat(scratch.resolve("classes.txt"))
                .content()
                .contains("io.skep.server.SkepServer")
                .doesNotContain("jetty");
    }

    @Test
    void printsAQueryOverParquet() throws Exception {
        String sql = "SELECT city, sum(price) AS total FROM parquet.`sales` GROUP BY city ORDER BY city";

        Outcome outcome = skep.run(Installation.BEELINE, "-u", url, "--outputformat=csv2", "-e", sql);

        assertThat(outcome.err()).contains("Beeline version 2.3.10", "Running statement", "2 rows selected");
        assertThat(outcome.out().lines()).containsExactly("city,total", "Oslo,249950.00", "成都,250000.00");
        assertThat(outcome.status()).isZero();
    }

    @Test
    void runsAScriptWithVariablesAndMetadataCommands() throws Exception {
        Path script = Files.writeString(scratch.resolve("report.sql"), """
                -- A comment.
                CREATE TEMPORARY VIEW sales USING parquet OPTIONS (path 'sales');
                SELECT price
                FROM sales WHERE id = ${hivevar:wanted};
                !tables
                !columns sales
                """);

        Outcome outcome = skep.run(
                Installation.BEELINE,
                "-u",
                url,
                "--outputformat=csv2",
                "--hivevar",
                "wanted=1234",
                "-f",
                script.toString());

        assertThat(outcome.out()).contains("12.34", ",sales,VIEW,", ",sales,day,91,DATE,");
        assertThat(outcome.status()).as(outcome.err()).isZero();
    }

    @Test
    void showsAnErrorAndGoesOnInTheSameSession() throws Exception {
        Outcome outcome =
                skep.run(Installation.BEELINE, "-u", url, "-e", "SELECT nope", "-e", "SELECT 6 * 7 AS answer");

        assertThat(outcome.err()).contains("Error: [UNRESOLVED_COLUMN", "state=42703");
        assertThat(outcome.out()).contains("| answer ", "| 42 ");
        assertThat(outcome.status()).isEqualTo(1);
    }
}
