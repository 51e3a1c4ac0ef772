package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each engine writes the same rows in every format, and the other reads them. Spark's own rows are the reference. */
@Tag("services")
class SparkFilesIT {
    /** Not UTC, and with a local mean time before 1883 on which Java's two time libraries disagree. */
    private static final String TIME_ZONE = "America/Los_Angeles";

    private static final String SAMPLE = """
            CREATE TEMPORARY VIEW sample AS SELECT * FROM VALUES
              (true, 1Y, 2S, 3, 4L, 1.5F, 2.5D, 'plain', X'00FF', 1.25, 123456789012.345678,
               1234567890123456789012345.6789,
               DATE '2024-02-29', TIMESTAMP '2024-07-01 12:34:56.789123', TIMESTAMP_NTZ '2024-03-10 02:30:00.000001',
               INTERVAL '1-2' YEAR TO MONTH, INTERVAL '3 04:05:06.7' DAY TO SECOND,
               array(1, NULL, 3), map('k', array(DATE '1001-01-01'), 'none', NULL),
               named_struct('name', 'inner', 'points', array(named_struct('x', 1.5))), 'a/b=c d', 2024),
              (false, -128Y, -32768S, -2147483648, -9223372036854775808L, -0.125F, 1.0E-300D, 'é, "雪"', X'', -9.99,
               -0.000001, -1234567890123456789012345.6789,
               DATE '1001-01-01', TIMESTAMP '1500-03-01 01:02:03.000004', TIMESTAMP_NTZ '0001-01-01 00:00:00',
               INTERVAL '-0-1' YEAR TO MONTH, INTERVAL '-0 00:00:00.000001' DAY TO SECOND,
               array(), map(), named_struct('name', NULL, 'points', NULL), 'b', -1),
              (NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'x', NULL, NULL, NULL, NULL,
               DATE '1582-10-04', TIMESTAMP '1880-06-15 23:59:59.5', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2024)
            AS t(flag, tiny, small, i, big, f, d, s, bin, dec3, dec18, dec29, day, ts, ntz, months, micros, list, pairs,
                 nest, part, year)""";

    private static final String FLAT = "flag, i, big, f, d, s, dec3, dec18, dec29, day, ts";
    private static final String NESTED = FLAT + ", list, pairs, nest";
    private static final String MOST = NESTED + ", bin, ntz, months, micros";
    private static final String ALL = MOST + ", tiny, small";

    private static final String FLAT_COLUMNS = """
            flag BOOLEAN, i INT, big BIGINT, f FLOAT, d DOUBLE, s STRING, dec3 DECIMAL(3,2), dec18 DECIMAL(18,6),
            dec29 DECIMAL(29,4), day DATE, ts TIMESTAMP""";
    private static final String NESTED_COLUMNS = FLAT_COLUMNS + """
            , list ARRAY<INT>, pairs MAP<STRING, ARRAY<DATE>>,
            nest STRUCT<name: STRING, points: ARRAY<STRUCT<x: DECIMAL(2,1)>>>""";

    /** Text formats write milliseconds unless they are told otherwise. */
    private static final String MICROS = "timestampFormat \"yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX\"";

    private static final String POINTS = """
            SELECT label, named_struct('type', 0Y, 'size', 4, 'indices', indices, 'values', weights) AS features
            FROM VALUES (1D, array(0, 3), array(0.5D, -1.0E-300D)), (-2.5D, array(1), array(7D))
            AS t(label, indices, weights)""";
    private static final String SHOW_POINTS = "SELECT label || ' ' || CAST(features AS STRING) FROM ";

    /** Spark's SQL cannot make a vector, so it writes those that it has read. */
    private static final String COPY_POINTS =
            "CREATE TABLE spark_points USING libsvm LOCATION '%s' AS TABLE skep_points";

    @TempDir
    static Path scratch;

    private static Installation skep;
    private static Connection connection;
    private static Spark spark;

    /** A way to store the sample. A reader infers the columns unless they are declared. */
    enum Storage {
        PARQUET("parquet", "compression 'snappy'", ALL, ""),
        PARQUET_ZSTD("parquet", "compression 'zstd'", ALL, ""),
        PARQUET_GZIP("parquet", "compression 'gzip'", FLAT, ""),
        PARQUET_LZ4("parquet", "compression 'lz4'", FLAT, ""),
        PARQUET_MICROS("parquet", "compression 'lz4_raw'", FLAT, ""),
        ORC("orc", "compression 'zstd'", ALL, ""),
        ORC_SNAPPY("orc", "compression 'snappy'", FLAT, ""),
        AVRO("avro", "compression 'snappy'", MOST, ""),
        AVRO_DEFLATE("avro", "compression 'deflate'", FLAT, ""),
        CSV("csv", "header 'true', " + MICROS, FLAT, FLAT_COLUMNS),
        JSON("json", "compression 'gzip', " + MICROS, NESTED, NESTED_COLUMNS),
        TEXT("text", "compression 'none'", "s", "s STRING"),
        HIVE_TEXT("hive", "", NESTED, NESTED_COLUMNS);

        private final String format;
        private final String options;
        private final String columns;
        private final String declared;

        Storage(String format, String options, String columns, String declared) {
            this.format = format;
            this.options = options;
            this.columns = columns;
            this.declared = declared;
        }

        String table(String writer) {
            return writer + "_" + name().toLowerCase(Locale.ROOT);
        }

        List<String> write(String writer) {
            String table = table(writer);
            String select = "SELECT " + columns + ", part, year FROM sample";
            if (this == HIVE_TEXT) {
                return List.of(
                        "SET hive.exec.dynamic.partition.mode = nonstrict",
                        hiveTable(table),
                        "INSERT INTO " + table + " " + select);
            }
            return List.of(
                    "SET spark.sql.parquet.outputTimestampType = "
                            + (this == PARQUET_MICROS ? "TIMESTAMP_MICROS" : "INT96"),
                    "CREATE TABLE %s USING %s OPTIONS (%s) PARTITIONED BY (part, year) LOCATION '%s' AS %s"
                            .formatted(table, format, options, scratch.resolve(table), select));
        }

        /** Gives the other engine a table of the same name over the files. */
        List<String> attach(String writer) {
            String table = table(writer);
            if (this == HIVE_TEXT) {
                return List.of(hiveTable(table), "MSCK REPAIR TABLE " + table);
            }
            return List.of("CREATE TEMPORARY VIEW %s %s USING %s OPTIONS (path '%s', %s)"
                    .formatted(
                            table,
                            declared.isEmpty() ? "" : "(" + declared + ")",
                            format,
                            scratch.resolve(table),
                            options));
        }

        /** Each row with its types, as text. A map is shown by key, since Spark's Avro and Hive code reorders it. */
        String show(String table) {
            return "SELECT CAST(r AS STRING) || ' ' || typeof(r) FROM (SELECT struct(%s, part, year) AS r FROM %s) AS t"
                    .formatted(columns, table)
                    .replace(" bin,", " hex(bin) AS bin,")
                    .replace(" pairs,", " pairs['k'] AS k, pairs['none'] AS n, size(pairs) AS entries,");
        }

        private String hiveTable(String table) {
            return """
                    CREATE EXTERNAL TABLE %s (%s) PARTITIONED BY (part STRING, year INT)
                    STORED AS TEXTFILE LOCATION '%s'""".formatted(table, declared, scratch.resolve(table));
        }
    }

    @BeforeAll
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    static void writeWithBoth() throws Exception {
        skep = new Installation(scratch).set("SKEP_JAVA_OPTS", "-Duser.timezone=" + TIME_ZONE);
        connection = HiveDriver.HIVE_4.connect(skep.start());
        spark = new Spark(scratch.resolve("spark"));
        Sql.execute(connection, SAMPLE);
        spark.queue(SAMPLE);
        for (Storage storage : Storage.values()) {
            for (String statement : storage.write("skep")) {
                Sql.execute(connection, statement);
            }
            for (List<String> statements : List.of(storage.write("spark"), storage.attach("skep"))) {
                for (String statement : statements) {
                    spark.queue(statement);
                }
            }
            spark.queue(storage.show("sample"));
            spark.queue(storage.show(storage.table("skep")));
        }
        Sql.execute(
                connection,
                "CREATE TABLE skep_points USING libsvm LOCATION '%s' AS %s"
                        .formatted(scratch.resolve("skep_points"), POINTS));
        spark.queue(attachPoints("skep_points"));
        spark.queue(SHOW_POINTS + "skep_points");
        spark.queue(COPY_POINTS.formatted(scratch.resolve("spark_points")));
        spark.run(TIME_ZONE);
    }

    @AfterAll
    static void stopServer() throws Exception {
        skep.close();
    }

    @ParameterizedTest
    @EnumSource
    void sparkReadsWhatSkepWrites(Storage storage) throws Exception {
        spark.result(storage.attach("skep").getLast());
        List<String> rows = spark.result(storage.show(storage.table("skep")));
        if (storage == Storage.HIVE_TEXT) {
            // Spark's reader of Hive tables gives a NULL string partition the name of its folder.
            rows = rows.stream()
                    .map(row -> row.replace("__HIVE_DEFAULT_PARTITION__", "null"))
                    .toList();
        }

        assertThat(rows).containsExactlyInAnyOrderElementsOf(expected(storage));
    }

    @ParameterizedTest
    @EnumSource
    void skepReadsWhatSparkWrites(Storage storage) throws Exception {
        spark.result(storage.write("spark").getLast());
        for (String statement : storage.attach("spark")) {
            Sql.execute(connection, statement);
        }

        assertThat(Sql.query(connection, storage.show(storage.table("spark"))))
                .containsExactlyInAnyOrderElementsOf(expected(storage));
    }

    @Test
    void sparkReadsTheLibsvmThatSkepWrites() throws Exception {
        spark.result(attachPoints("skep_points"));

        assertThat(spark.result(SHOW_POINTS + "skep_points"))
                .containsExactlyInAnyOrder("1.0 (4,[0,3],[0.5,-1.0E-300])", "-2.5 (4,[1],[7.0])");
    }

    @Test
    void skepReadsTheLibsvmThatSparkWrites() throws Exception {
        spark.result(COPY_POINTS.formatted(scratch.resolve("spark_points")));
        Sql.execute(connection, attachPoints("spark_points"));

        assertThat(Sql.query(connection, SHOW_POINTS + "spark_points"))
                .containsExactlyInAnyOrder("1.0 {0, 4, [0, 3], [0.5, -1.0E-300]}", "-2.5 {0, 4, [1], [7.0]}");
    }

    private static String attachPoints(String name) {
        return "CREATE TEMPORARY VIEW %s USING libsvm OPTIONS (path '%s')".formatted(name, scratch.resolve(name));
    }

    private static List<String> expected(Storage storage) throws Exception {
        List<String> rows = spark.result(storage.show("sample"));
        assertThat(rows).hasSize(3);
        return rows;
    }
}
