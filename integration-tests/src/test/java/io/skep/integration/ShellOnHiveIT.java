package io.skep.integration;

import static io.skep.integration.Shells.BEELINE;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Skep's shell against a real HiveServer2. */
@Tag("services")
class ShellOnHiveIT {
    @TempDir
    Path scratch;

    @Test
    void printsWhatApacheBeelinePrintsInEveryFormat() throws Exception {
        Installation shells = Shells.install(scratch);
        Path rows = Files.writeString(scratch.resolve("moths.txt"), "1\1luna\n2\1\\N\n");
        String create = "CREATE TABLE moths (id INT, name STRING); LOAD DATA LOCAL INPATH '%s' INTO TABLE moths";
        Outcome created = shells.run(BEELINE, "-u", HiveServer2.url(), "-e", create.formatted(rows));
        assertThat(created.status()).as(created.err()).isZero();

        String out = Shells.compareInEveryFormat(shells, scratch, HiveServer2.url(), """
                SELECT ${hivevar:answer} AS i, 'a;b' AS s, 1.50BD AS d, true AS yes, DATE '2024-02-29' AS born, \
                TIMESTAMP '2024-01-02 03:04:05' AS t, array(1) AS list, map('k', 1) AS pairs;
                SELECT * FROM moths;
                SHOW TABLES LIKE 'moths';
                !columns moths
                """);

        assertThat(out).contains("| 42  | a;b  |", "moths.id,moths.name\n1,luna\n2,NULL\n");
    }

    @Test
    void aScriptStopsAtAnError() throws Exception {
        Path script = Files.writeString(scratch.resolve("bad.sql"), "SELECT 1 AS a;\nSELECT * FROM nope;\nSELECT 3;");

        Outcome outcome = Shells.install(scratch)
                .run(BEELINE, "-u", HiveServer2.url(), "--outputformat=csv2", "-f", script.toString());

        assertThat(outcome.out()).isEqualTo("a\n1\n");
        assertThat(outcome.err()).contains("Table not found 'nope'", "state=42S02,code=10001");
        assertThat(outcome.status()).isEqualTo(2);
    }
}
