package io.skep.integration;

import static io.skep.integration.Sql.execute;
import static io.skep.integration.Sql.query;
import static io.skep.integration.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.integration.Installation.Outcome;
import io.skep.integration.Installation.Urls;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Apache's beeline on each transport, and what Metabase and DBeaver ask through Hive's drivers. */
@Tag("services")
class JdbcToolsIT {
    @TempDir
    static Path scratch;

    private static Installation skep;
    private static Urls urls;

    @BeforeAll
    static void startServer() throws Exception {
        skep = new Installation(scratch);
        urls = skep.startWithHttp();
        try (Connection connection = HiveDriver.HIVE_2.connect(urls.binary())) {
            execute(connection, "CREATE DATABASE my_shop");
            execute(connection, "CREATE DATABASE myXshop");
            execute(connection, """
                    CREATE TABLE my_shop.sale
                    (id INT COMMENT 'key', city STRING, price DECIMAL(10, 2), at TIMESTAMP, y INT)
                    PARTITIONED BY (y) COMMENT 'what was sold'""");
            execute(
                    connection,
                    "INSERT INTO my_shop.sale VALUES (1, \"成都's\", 2.5, TIMESTAMP'2024-05-17 10:11:12', 2024)");
            execute(connection, "CREATE VIEW my_shop.cities AS SELECT city FROM my_shop.sale");
        }
    }

    @AfterAll
    static void stopServer() throws Exception {
        skep.close();
    }

    @ParameterizedTest
    @EnumSource(HiveTransport.class)
    void beelineQueries(HiveTransport transport) throws Exception {
        Outcome outcome = skep.run(
                Installation.BEELINE,
                "-u",
                transport.url(urls),
                "-n",
                "ann",
                "-p",
                "any",
                "--outputformat=csv2",
                "-e",
                "SELECT current_user() AS who, price FROM my_shop.sale");

        assertThat(outcome.out().lines()).as(outcome.err()).containsExactly("who,price", "ann,2.50");
        assertThat(outcome.status()).isZero();
    }

    @Test
    void beelineDrawsTheProgressOfALongQuery() throws Exception {
        Outcome outcome = skep.run(
                Installation.BEELINE, "-u", urls.binary() + "/?hive.query.timeout.seconds=4", "-e", Sql.ENDLESS_QUERY);

        assertThat(outcome.err())
                .contains("COMPLETED", "Stage 1", "STAGES: 0/2", "timed out")
                .doesNotContain("Exception");
    }

    @ParameterizedTest
    @EnumSource(HiveDriver.class)
    void metabaseSyncsAndQueries(HiveDriver driver) throws SQLException {
        try (Connection connection = driver.connect(urls.binary() + "/my_shop");
                Statement statement = connection.createStatement()) {
            assertThat(query(connection, "SELECT 1")).containsExactly("1");
            assertThat(rows(statement.executeQuery("show tables"), "tab_name")).containsExactly("cities", "sale");
            assertThat(rows(statement.executeQuery("describe `my_shop`.`sale`"), "col_name", "data_type"))
                    .startsWith(
                            "id|int",
                            "city|string",
                            "price|decimal(10,2)",
                            "at|timestamp",
                            "y|int",
                            "# Partition Information|");
            assertThat(query(connection, """
                    -- Metabase:: userID: 1 queryType: MBQL
                    SELECT DATE_TRUNC('month', CAST(`t1`.`at` AS timestamp)) AS `at`, SUM(`t1`.`price`) AS `sum`
                    FROM `my_shop`.`sale` AS `t1` WHERE `t1`.`city` = decode(unhex('e68890e983bd2773'), 'utf-8')
                    GROUP BY DATE_TRUNC('month', CAST(`t1`.`at` AS timestamp))
                    ORDER BY DATE_TRUNC('month', CAST(`t1`.`at` AS timestamp)) ASC LIMIT 2000"""))
                    .singleElement()
                    .asString()
                    .matches("2024-05-01 00:00:00(\\.0)?\\|2\\.50");
            assertThatThrownBy(() -> query(connection, "describe `my_shop`.`absent`"))
                    .hasFieldOrPropertyWithValue("SQLState", "42P01");

            execute(connection, "SET skep.client.profile=spark");
            assertThat(rows(statement.executeQuery("show tables"), "namespace", "tablename"))
                    .containsExactly("my_shop|cities", "my_shop|sale");
        }
    }

    @ParameterizedTest
    @EnumSource(HiveDriver.class)
    void dbeaverFillsItsNavigator(HiveDriver driver) throws SQLException {
        try (Connection connection = driver.connect(urls.binary())) {
            DatabaseMetaData metadata = connection.getMetaData();
            String schema = "my" + metadata.getSearchStringEscape() + "_shop";

            assertThat(metadata.getDatabaseProductName()).isEqualTo("Apache Hive");
            assertThat(metadata.getDatabaseMajorVersion()).isEqualTo(4);
            assertThat(rows(metadata.getCatalogs())).isEmpty();
            assertThat(rows(metadata.getSchemas(null, "my_shop"), "TABLE_SCHEM"))
                    .containsExactly("my_shop", "myxshop");
            assertThat(rows(metadata.getSchemas(null, schema), "TABLE_SCHEM")).containsExactly("my_shop");
            assertThat(rows(metadata.getTypeInfo(), "TYPE_NAME", "CREATE_PARAMS"))
                    .contains("DECIMAL|precision,scale");
            assertThat(rows(metadata.getTables(null, schema, "%", null), "TABLE_NAME", "TABLE_TYPE", "REMARKS"))
                    .containsExactly("sale|TABLE|what was sold", "cities|VIEW|");
            assertThat(rows(
                            metadata.getColumns(null, schema, "sale", "%"),
                            "ORDINAL_POSITION",
                            "COLUMN_NAME",
                            "REMARKS"))
                    .containsExactly("1|id|key", "2|city|", "3|price|", "4|at|", "5|y|");
            assertThat(rows(metadata.getPrimaryKeys(null, "my_shop", "sale"))).isEmpty();
            assertThat(rows(metadata.getImportedKeys(null, "my_shop", "sale"))).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(HiveDriver.class)
    void dbeaverSwitchesSchemaAndShowsDataAndDdl(HiveDriver driver) throws SQLException {
        try (Connection connection = driver.connect(urls.binary())) {
            assertThat(query(connection, "SELECT CURRENT_DATABASE()")).containsExactly("default");
            execute(connection, "USE my_shop");
            assertThat(connection.getSchema()).isEqualTo("my_shop");
            assertThat(query(connection, "SELECT x.* FROM my_shop.cities x LIMIT 200"))
                    .containsExactly("成都's");

            String ddl = String.join("\n", query(connection, "SHOW CREATE TABLE my_shop.sale"));
            execute(connection, ddl.replace("my_shop.sale", "myxshop.copy_" + driver));

            assertThat(query(connection, "DESCRIBE myxshop.copy_" + driver))
                    .isEqualTo(query(connection, "DESCRIBE sale"));
        }
    }
}
