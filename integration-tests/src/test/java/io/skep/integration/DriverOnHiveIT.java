package io.skep.integration;

import static io.skep.integration.Sql.execute;
import static io.skep.integration.Sql.query;
import static io.skep.integration.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.jdbc.SkepStatement;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalTime;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("services")
class DriverOnHiveIT extends DriverContract {
    @Override
    String serverUrl() throws Exception {
        return HiveServer2.url();
    }

    @Override
    void fill(Path scratch) throws Exception {
        Path file = Files.writeString(scratch.resolve("insects.txt"), "1\1ant\n2\1bee\n3\1\\N\n");
        try (PreparedStatement load = connection.prepareStatement("LOAD DATA LOCAL INPATH ? INTO TABLE insects")) {
            load.setString(1, file.toString());
            load.executeUpdate();
        }
    }

    @Test
    void doesWithoutWhatHive2Lacks() throws SQLException {
        assertThat(connection.getMetaData().getDatabaseProductVersion()).isEqualTo("2.3.10");
        connection.setClientInfo("ApplicationName", "apiary");
        assertThat(connection.getWarnings().getMessage()).contains("client information");
        SkepStatement statement = select("SELECT 1").getStatement().unwrap(SkepStatement.class);
        assertThat(statement.getQueryId()).isEmpty();
        assertThat(statement.fetchLog()).isEmpty();
    }

    @Test
    void aTimeOfDayGoesAsAString() throws SQLException {
        assertThat(objects(select("SELECT ?, {t '01:02:03'}", LocalTime.NOON))).containsExactly("12:00:00", "01:02:03");
    }

    @Test
    void listsKeys() throws SQLException {
        execute(connection, "CREATE TABLE queens (id INT, PRIMARY KEY (id) DISABLE NOVALIDATE)");
        execute(
                connection,
                "CREATE TABLE drones (mother INT, CONSTRAINT born FOREIGN KEY (mother)"
                        + " REFERENCES queens (id) DISABLE NOVALIDATE)");
        DatabaseMetaData server = connection.getMetaData();
        assertThat(rows(server.getPrimaryKeys(null, "driver_contract", "queens"), "COLUMN_NAME", "KEY_SEQ"))
                .containsExactly("id|1");
        assertThat(rows(server.getImportedKeys(null, "driver_contract", "drones"), "PKTABLE_NAME"))
                .containsExactly("queens");
        assertThat(rows(server.getExportedKeys(null, "driver_contract", "queens"), "FKTABLE_NAME", "FK_NAME"))
                .containsExactly("drones|born");
    }

    /** Its VALUES takes no typed literal. */
    @Test
    void insertsABatch() throws SQLException {
        execute(connection, "CREATE TABLE harvests (id BIGINT, kilos DECIMAL(5,1), taken DATE, note STRING)");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO harvests VALUES (?, ?, ?, ?)");
        for (long id : new long[] {-1, 2}) {
            insert.setLong(1, id);
            insert.setBigDecimal(2, new BigDecimal("12.5"));
            insert.setObject(3, LocalDate.of(2024, 8, 1));
            insert.setString(4, id < 0 ? "it's ${x}" : null);
            insert.addBatch();
        }
        assertThat(insert.executeBatch()).containsExactly(Statement.SUCCESS_NO_INFO, Statement.SUCCESS_NO_INFO);
        assertThat(query(connection, "SELECT * FROM harvests"))
                .containsExactly("-1|12.5|2024-08-01|it's ${x}", "2|12.5|2024-08-01|null");
    }

    @Test
    void namesTheWrongTransport() throws Exception {
        String url = HiveServer2.url();
        assertThatThrownBy(() -> DriverManager.getConnection(url + ";auth=noSasl"))
                .hasMessageContaining("auth=noSasl");
        assertThatThrownBy(() -> DriverManager.getConnection(url + ";transportMode=http"))
                .hasMessageContaining("transportMode=binary");
    }
}
