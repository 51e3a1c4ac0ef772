package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real server and client can show of statements that write. */
class WriteIT {
    @Test
    void countsRowsAndNamesPartitionsInAnyLanguageUnderAnAsciiLocale(@TempDir Path scratch) throws Exception {
        try (Installation skep = new Installation(scratch).set("LC_ALL", "C");
                Connection connection = HiveDriver.HIVE_4.connect(skep.start());
                Statement statement = connection.createStatement()) {
            try {
                statement.execute("CREATE TABLE t (a INT, city STRING) USING parquet PARTITIONED BY (city)");

                assertThat(statement.executeUpdate("INSERT INTO t VALUES (1, '北京'), (2, 'Zürich')"))
                        .isEqualTo(2);
                assertThat(Sql.query(connection, "SELECT * FROM t ORDER BY a")).containsExactly("1|北京", "2|Zürich");
            } finally {
                // This JVM may be unable to spell the folders' names, and so to delete them.
                statement.execute("DROP TABLE IF EXISTS t");
            }
        }
    }
}
