package io.skep.integration;

import static io.skep.integration.Sql.execute;
import static io.skep.integration.Sql.query;
import static io.skep.integration.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What Skep's driver does alike on Skep and on Hive. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
abstract class DriverContract {
    static final List<String> AWKWARD_TEXTS = List.of(
            "",
            "it's",
            "''",
            "\"",
            "\\",
            "\\'",
            "x' OR '1'='1",
            "a -- b",
            "/* c",
            "?",
            "${x}",
            "$${hivevar:x}}",
            "${system:user.name}",
            "\\${x}",
            "{d '2024-01-01'}",
            "\\u0041\\101\\n\\%\\_",
            "one\ntwo\r\n-- three\t;",
            "\u000012\u001a",
            "蜂房 🐝");

    Connection connection;
    private String url;

    abstract String serverUrl() throws Exception;

    /** Puts the rows (1, ant), (2, bee) and (3, NULL) into the table insects. */
    abstract void fill(Path scratch) throws Exception;

    @BeforeAll
    void connect(@TempDir Path scratch) throws Exception {
        url = serverUrl();
        connection = DriverManager.getConnection(url + "#x=substituted", "keeper", "honey");
        execute(connection, "CREATE DATABASE driver_contract");
        connection.setSchema("driver_contract");
        execute(connection, "CREATE TABLE insects (id INT, name STRING COMMENT 'in English')");
        fill(scratch);
    }

    @AfterAll
    void disconnect() throws SQLException {
        connection.close();
    }

    ResultSet select(String sql, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        ResultSet result = statement.executeQuery();
        assertThat(result.next()).isTrue();
        return result;
    }

    List<Object> echo(List<?> values) throws SQLException {
        String markers = String.join(",", Collections.nCopies(values.size(), "?"));
        return objects(select("SELECT " + markers, values.toArray()));
    }

    static List<Object> objects(ResultSet row) throws SQLException {
        List<Object> values = new ArrayList<>();
        for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
            values.add(row.getObject(column));
        }
        return values;
    }

    @Test
    void aStringIsAlwaysAValue() throws SQLException {
        assertThat(query(connection, "SELECT '${x}'")).containsExactly("substituted");
        assertThat(echo(AWKWARD_TEXTS)).isEqualTo(AWKWARD_TEXTS);
        assertThat(select("SELECT concat('${',?)", "x}").getString(1)).isEqualTo("${x}");
    }

    @Test
    void valuesKeepTheirTypes() throws SQLException {
        List<Object> values = Arrays.asList(
                true,
                -7,
                7L,
                Long.MIN_VALUE,
                -1.5e-300,
                Double.NEGATIVE_INFINITY,
                new BigDecimal("-12345678901234567890.123456789"),
                Date.valueOf("2024-02-29"),
                Timestamp.valueOf("2024-02-29 23:59:58.123456"),
                Duration.ofHours(-25).minusMillis(1500),
                Period.of(-1, -2, 0),
                null);
        assertThat(echo(values)).isEqualTo(values);

        byte[] bytes = {0, -1, '\'', '\\'};
        ResultSet row = select("SELECT ?, ?, ?", bytes, 0.1f, LocalDateTime.of(2024, 3, 1, 0, 0));
        assertThat(row.getBytes(1)).isEqualTo(bytes);
        assertThat(row.getFloat(2)).isEqualTo(0.1f);
        assertThat(row.getObject(3, LocalDateTime.class)).isEqualTo("2024-03-01T00:00");
        assertThat(row.getString(3)).isEqualTo("2024-03-01 00:00:00.0");

        Instant instant = Instant.parse("2024-06-01T10:00:00.5Z");
        assertThat(select("SELECT ?", instant).getObject(1, Instant.class)).isEqualTo(instant);
    }

    @Test
    void aNegativeNumberAfterAMinusIsNoComment() throws SQLException {
        assertThat(objects(select("SELECT 10-?, 1", -5))).containsExactly(15, 1);
    }

    @Test
    void questionMarksInQuotesAndCommentsAreText() throws SQLException {
        ResultSet row = select("SELECT '?', \"it's?\", '\\'?', ? AS `what?` -- and ?\n LIMIT ?", 4, 1L);
        assertThat(objects(row)).containsExactly("?", "it's?", "'?", 4);
        assertThat(row.getInt("WHAT?")).isEqualTo(4);
    }

    @Test
    void readsArraysAndMaps() throws SQLException {
        Array words = connection.createArrayOf("string", new String[] {"a\",\"b", null, "\\]"});
        ResultSet row = select("SELECT ?, ?, map(1, 'one'), array(array(1), array(2, 3))", words, new int[] {1, -2});
        assertThat(row.getArray(1).getArray()).isEqualTo(new String[] {"a\",\"b", null, "\\]"});
        assertThat(row.getArray(2).getBaseType()).isEqualTo(Types.INTEGER);
        assertThat(row.getObject(2, Long[].class)).containsExactly(1L, -2L);
        assertThat(rows(row.getArray(2).getResultSet())).containsExactly("1|1", "2|-2");
        assertThat((Object) row.getObject(3, Map.class)).isEqualTo(Map.of("1", "one"));
        assertThat(((Array[]) row.getArray(4).getArray())[1].getArray()).isEqualTo(new Integer[] {2, 3});
    }

    @Test
    void describesAQueryBeforeItRuns() throws SQLException {
        String sql = "SELECT id, CAST(id AS DECIMAL(7,2)) AS price FROM insects WHERE name = ? LIMIT ?";
        ResultSetMetaData columns = connection.prepareStatement(sql).getMetaData();
        assertThat(columns.getColumnCount()).isEqualTo(2);
        assertThat(columns.getColumnType(1)).isEqualTo(Types.INTEGER);
        assertThat(columns.getColumnLabel(2)).isEqualTo("price");
        assertThat(List.of(columns.getPrecision(2), columns.getScale(2))).containsExactly(7, 2);

        assertThat(connection.prepareStatement("DROP TABLE insects").getMetaData())
                .isNull();
        assertThat(query(connection, "SELECT id FROM insects")).hasSize(3);
    }

    @Test
    void scrollsAcrossBatches() throws SQLException {
        Statement statement = connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
        statement.setFetchSize(2);
        ResultSet result = statement.executeQuery("SELECT explode(array(10, 20, 30, 40, 50))");
        assertThat(result.isBeforeFirst()).isTrue();
        assertThat(result.absolute(-2) && result.previous()).isTrue();
        assertThat(List.of(result.getRow(), result.getInt(1))).containsExactly(3, 30);
        assertThat(result.last() && result.isLast() && !result.next() && result.isAfterLast())
                .isTrue();
        result.beforeFirst();
        assertThat(rows(result)).containsExactly("10", "20", "30", "40", "50");

        statement.setMaxRows(3);
        assertThat(rows(statement.executeQuery("SELECT explode(array(1, 2, 3, 4))")))
                .containsExactly("1", "2", "3");
        assertThat(result.isClosed()).isTrue();
    }

    @Test
    void listsTheCatalog() throws SQLException {
        DatabaseMetaData server = connection.getMetaData();
        assertThat(server.getDatabaseProductName()).isEqualTo("Apache Hive");
        assertThat(server.getUserName()).isEqualTo("keeper");
        assertThat(connection.getSchema()).isEqualTo("driver_contract");
        assertThat(rows(server.getSchemas(), "TABLE_SCHEM"))
                .contains("default", "driver_contract")
                .isSorted();
        assertThat(rows(server.getTables(null, "driver_c%", "insect_", null), "TABLE_NAME", "TABLE_TYPE"))
                .containsExactly("insects|TABLE");
        ResultSet columns = server.getColumns(null, "driver_contract", "insects", null);
        assertThat(rows(columns, "COLUMN_NAME", "DATA_TYPE", "ORDINAL_POSITION", "IS_AUTOINCREMENT"))
                .containsExactly("id|4|1|NO", "name|12|2|NO");
        assertThat(rows(server.getTypeInfo(), "TYPE_NAME", "CASE_SENSITIVE")).contains("INT|false", "STRING|true");
        assertThat(rows(server.getFunctions(null, null, "abs"), "FUNCTION_NAME"))
                .contains("abs");
        ResultSet keys = server.getImportedKeys(null, "driver_contract", "insects");
        assertThat(keys.findColumn("KEY_SEQ")).isEqualTo(9);
        assertThat(keys.next()).isFalse();
    }

    /** SQL editors call all of these when they connect, and show a failure of any. */
    @Test
    void everyQuestionAboutTheDatabaseHasAnAnswer() throws Exception {
        DatabaseMetaData server = connection.getMetaData();
        for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
            Iterator<String> names = Stream.generate(() -> Stream.of("", "driver_contract", "insects"))
                    .limit(2)
                    .flatMap(Function.identity())
                    .iterator();
            Map<Class<?>, Supplier<Object>> samples =
                    Map.of(String.class, names::next, int.class, () -> 1, boolean.class, () -> true);
            Object[] arguments = Arrays.stream(method.getParameterTypes())
                    .map(type -> samples.getOrDefault(type, () -> null).get())
                    .toArray();
            assertThat(method.invoke(server, arguments)).as(method.getName()).isNotNull();
        }
    }

    @Test
    void anErrorHasItsClassAndLeavesTheConnectionUsable() throws SQLException {
        assertThatThrownBy(() -> query(connection, "SELECT * FROM no_such_table"))
                .isInstanceOf(SQLSyntaxErrorException.class)
                .hasMessageContaining("no_such_table");
        assertThatThrownBy(() -> select("SELECT ?, ?", 1)).hasMessage("Parameter 2 is not set.");
        ResultSet row = select("SELECT 300, 'bee'");
        assertThatThrownBy(() -> row.getByte(1)).isInstanceOf(SQLDataException.class);
        assertThatThrownBy(() -> row.getInt(2))
                .isInstanceOf(SQLDataException.class)
                .hasMessageContaining("bee");
        assertThatThrownBy(() -> row.getInt(3)).hasMessageContaining("from 1 to 2");
        assertThat(connection.isValid(30)).isTrue();
    }

    @Test
    void worksUnderHikariAndSpring() {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setSchema("driver_contract");
        config.setMaximumPoolSize(2);
        config.setAutoCommit(false);
        config.setReadOnly(true);
        try (HikariDataSource pool = new HikariDataSource(config)) {
            JdbcTemplate jdbc = new JdbcTemplate(pool);
            assertThat(jdbc.queryForObject("SELECT name FROM insects WHERE id = ?", String.class, 2))
                    .isEqualTo("bee");
            assertThat(jdbc.queryForMap("SELECT id, name FROM insects WHERE id = 3 AND ? IS NULL", (Object) null))
                    .containsExactly(entry("id", 3), entry("name", null));
            assertThat(jdbc.queryForObject("SELECT ?", LocalDate.class, LocalDate.EPOCH))
                    .isEqualTo(LocalDate.EPOCH);
            assertThat(jdbc.queryForRowSet("SELECT * FROM insects").last()).isTrue();
            assertThatThrownBy(() -> jdbc.execute("SELEC 1")).isInstanceOf(BadSqlGrammarException.class);

            List<String> names = new TransactionTemplate(new DataSourceTransactionManager(pool))
                    .execute(transaction -> new NamedParameterJdbcTemplate(jdbc)
                            .query(
                                    "SELECT * FROM insects WHERE id IN (:ids)",
                                    Map.of("ids", List.of(1, 2)),
                                    (row, number) -> row.getString("name")));
            assertThat(names).containsExactlyInAnyOrder("ant", "bee");
        }
    }
}
