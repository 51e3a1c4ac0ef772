package io.skep.engine.source.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class MariadbTest extends JdbcContract {
    @Override
    DatabaseServer start(Path folder) throws IOException, InterruptedException {
        return DatabaseServer.mariadb(folder);
    }

    @Override
    String series(long count) {
        return "SELECT seq AS id FROM seq_1_to_" + count;
    }

    @Override
    String sleepingQuery() {
        return "SELECT sleep(600) AS slept FROM seq_1_to_2";
    }

    @Override
    String runningQueries() {
        return "SELECT info FROM information_schema.processlist WHERE info IS NOT NULL";
    }

    @Test
    void readsItsOwnTypes() {
        database().run("""
                        CREATE TABLE own (a TINYINT UNSIGNED, b INT UNSIGNED, c BIGINT UNSIGNED, d YEAR, e BIT(9),
                                          f ENUM('x', 'y'), g DATE, h DECIMAL(40, 10), i TIME)
                        """, """
                        INSERT INTO own VALUES (255, 4294967295, 18446744073709551615, 2024, b'100000001',
                                                'y', '0000-00-00', 1.0000000059, '10:11:12')
                        """);
        view("own", "dbtable 'own'");

        assertThat(skep().run("SELECT a, b, c, d, hex(e), f, g, h, i FROM own").rows())
                .containsExactly(List.of(
                        "255",
                        "4294967295",
                        "18446744073709551615",
                        "2024",
                        "0101",
                        "y",
                        "NULL",
                        "1.00000001",
                        "1970-01-01 10:11:12"));
    }
}
