package io.skep.engine.source.parquet;

import static io.skep.engine.source.parquet.TestFiles.field;
import static io.skep.engine.source.parquet.TestFiles.firstColumn;
import static io.skep.engine.source.parquet.TestFiles.open;
import static io.skep.engine.source.parquet.TestFiles.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the columns of files become those of a table. */
class SchemaTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    required int32 c (UINT_8); | SMALLINT
    required int32 c (UINT_16); | INT
    required binary c (ENUM); | STRING
    required binary c (JSON); | STRING
    repeated int32 c; | ARRAY<INT>
    repeated group c { required int32 a; } | ARRAY<STRUCT<a: INT>>
    optional group c (LIST) { repeated int32 element; } | ARRAY<INT>
    optional group c (LIST) { repeated group bag { optional int32 item; } } | ARRAY<INT>
    optional group c (LIST) { repeated group array { required int32 a; } } | ARRAY<STRUCT<a: INT>>
    optional group c (LIST) { repeated group c_tuple { required int32 a; } } | ARRAY<STRUCT<a: INT>>
    optional group c (LIST) { repeated group e { required int32 a; required int32 b; } } | ARRAY<STRUCT<a: INT, b: INT>>
    optional group c (MAP_KEY_VALUE) { repeated group m { required int32 k; optional float v; } } | MAP<INT, FLOAT>
            """)
    void storedTypesBecomeSqlTypes(String column, String type) throws IOException {
        Path file = TestFiles.write(folder.resolve("types.parquet"), column, 0, (group, row) -> {});
        assertThat(open(file).schema().types().getFirst().sql()).isEqualTo(type);
    }

    @Test
    void aColumnWithNoSqlTypeCanBeDeclared() throws IOException {
        Path file = oneRow("a", "required int64 t (TIMESTAMP(NANOS,true));", row -> row.add("t", -1500L));

        assertThatThrownBy(() -> open(file)).hasMessageContainingAll("PARQUET_TYPE_ILLEGAL", file.toString());
        assertThat(firstColumn(open(file, field("t", SimpleType.TIMESTAMP)))).containsExactly(-2L);
        assertThat(firstColumn(open(file, field("t", SimpleType.BIGINT)))).containsExactly(-1500L);
    }

    @Test
    void declaredTypesMayBeWider() throws IOException {
        Path file = oneRow(
                "a",
                "required int32 i; required float f; required int32 d (DECIMAL(5,2)); required int32 day (DATE);",
                row -> row.append("i", -7).append("f", 1.5f).append("d", -125).append("day", 2));
        DecimalType wide = new DecimalType(38, 30);

        assertThat(firstColumn(open(file, field("i", SimpleType.BIGINT)))).containsExactly(-7L);
        assertThat(firstColumn(open(file, field("i", SimpleType.DOUBLE)))).containsExactly(-7.0);
        assertThat(firstColumn(open(file, field("i", new DecimalType(12, 2))))).containsExactly(-700L);
        assertThat(firstColumn(open(file, field("f", SimpleType.DOUBLE)))).containsExactly(1.5);
        assertThat(firstColumn(open(file, field("d", new DecimalType(7, 4))))).containsExactly(-12_500L);
        assertThat(firstColumn(open(file, field("d", wide)))).containsExactly(wide.box(new BigDecimal("-1.25")));
        assertThat(firstColumn(open(file, field("day", SimpleType.TIMESTAMP_NTZ))))
                .containsExactly(172_800_000_000L);
    }

    @Test
    void aTypeThatWouldChangeValuesFails() throws IOException {
        Path file = oneRow(
                "a",
                "required int64 l; required int32 d (DECIMAL(5,2));",
                row -> row.append("l", 1L).append("d", 1));
        for (Field declared : List.of(
                field("l", SimpleType.INT),
                field("l", SimpleType.STRING),
                field("l", new ArrayType(SimpleType.BIGINT, true)),
                field("d", SimpleType.INT),
                field("d", new DecimalType(5, 1)),
                field("d", new DecimalType(5, 3)))) {
            assertThatThrownBy(() -> rows(open(file, declared)))
                    .hasMessageContainingAll(
                            "PARQUET_COLUMN_DATA_TYPE_MISMATCH",
                            file.toString(),
                            declared.type().sql());
        }
    }

    @Test
    void filesMayDifferInOrderCaseAndColumns() throws IOException {
        oneRow(
                "a",
                "required int32 id; required double x;",
                row -> row.append("id", 1).append("x", 0.5));
        oneRow(
                "b",
                "required boolean flag; required int32 ID;",
                row -> row.append("flag", true).append("ID", 2));

        assertThat(rows(open(folder))).containsExactly(List.of(1, 0.5), Arrays.asList(2, null));
        assertThat(rows(open(folder, Map.of("mergeschema", "true"))))
                .containsExactly(Arrays.asList(1, 0.5, null), Arrays.asList(2, null, true));

        Path odd = oneRow("c", "required binary id (STRING);", row -> row.add("id", "three"));
        assertThatThrownBy(() -> open(folder, Map.of("mergeschema", "true")))
                .hasMessageContainingAll("CANNOT_MERGE_SCHEMAS", odd.toString());
    }

    @Test
    void namesThatDifferOnlyInCaseNeedTheExactOne() throws IOException {
        Path file = oneRow(
                "a",
                "required int32 ab; required int32 AB;",
                row -> row.append("ab", 1).append("AB", 2));

        assertThat(firstColumn(open(file, field("AB", SimpleType.INT)))).containsExactly(2);
        assertThatThrownBy(() -> rows(open(file, field("Ab", SimpleType.INT)))).hasMessageContaining("more than one");
    }

    @Test
    void aStructWithNoneOfItsFieldsStoredIsStillNullOrNot() throws IOException {
        Path file = TestFiles.write(folder.resolve("s"), "optional group s { repeated int32 a; }", 2, (group, row) -> {
            if (row == 0) {
                group.addGroup("s").append("a", 1).append("a", 2);
            }
        });
        Field declared = field("s", new StructType(List.of(field("b", SimpleType.STRING))));

        assertThat(firstColumn(open(file, declared))).containsExactly(StructValue.of((Object) null), null);
    }

    @Test
    void sparksNoteRestoresIntervals() throws IOException {
        String json = """
                {"type":"struct","fields":[
                  {"name":"m","type":"interval year to month","nullable":true,"metadata":{"name":"d"}},
                  {"name":"d","type":{"type":"array","elementType":"interval day","containsNull":false}}]}""";
        Path file = TestFiles.write(
                folder.resolve("intervals"),
                "required int32 m; repeated int64 d;",
                1,
                (group, row) -> group.append("m", 14).append("d", 5L),
                writer -> writer.withExtraMetaData(Map.of("org.apache.spark.sql.parquet.row.metadata", json)));

        assertThat(open(file).schema().sql()).isEqualTo("STRUCT<m: INTERVAL YEAR TO MONTH, d: ARRAY<INTERVAL DAY>>");
        assertThat(rows(open(file))).containsExactly(List.of(14, new ArrayValue(List.of(5L))));
    }

    @Test
    void oldDatesAreRebasedWhenTheFileOrTheUserSaysSo() throws IOException {
        // Noon of the Julian 1001-01-01, which is the Gregorian 1001-01-07.
        int stored = (int) LocalDate.of(1001, 1, 7).toEpochDay();
        List<Object> asStored = noonOf(stored);
        List<Object> rebased = noonOf(stored - 6);

        assertThat(rows(open(ancient(stored, "2.4.8")))).containsExactly(rebased);
        assertThat(rows(open(ancient(stored, "4.0.0")))).containsExactly(asStored);
        assertThat(rows(open(ancient(stored, "4.0.0", "legacyDateTime"))))
                .containsExactly(List.of(rebased.get(0), rebased.get(1), asStored.get(2)));
        assertThat(rows(open(ancient(stored, "4.0.0", "legacyINT96"))))
                .containsExactly(List.of(asStored.get(0), asStored.get(1), rebased.get(2)));

        Path silent = ancient(stored, null);
        assertThat(rows(open(silent))).containsExactly(asStored);
        assertThat(rows(open(silent, Map.of("datetimerebasemode", "legacy", "int96rebasemode", "legacy"))))
                .containsExactly(rebased);
        assertThatThrownBy(() -> rows(open(silent, Map.of("datetimerebasemode", "exception"))))
                .hasMessageContaining("READ_ANCIENT_DATETIME");
    }

    private static List<Object> noonOf(int day) {
        long micros = (day * 24L + 12) * 3_600_000_000L;
        return List.of(day, micros, micros);
    }

    private Path ancient(int day, String sparkVersion, String... flags) throws IOException {
        Map<String, String> properties = new HashMap<>(Map.of("org.apache.spark.timeZone", "UTC"));
        if (sparkVersion != null) {
            properties.put("org.apache.spark.version", sparkVersion);
        }
        for (String flag : flags) {
            properties.put("org.apache.spark." + flag, "");
        }
        return TestFiles.write(
                folder.resolve("ancient"),
                "required int32 d (DATE); required int64 t (TIMESTAMP(MICROS,true)); required int96 old;",
                1,
                (group, row) -> group.append("d", day)
                        .append("t", (Long) noonOf(day).get(1))
                        .append("old", new NanoTime(day + 2_440_588, 43_200_000_000_000L)),
                writer -> writer.withExtraMetaData(properties));
    }

    private Path oneRow(String name, String columns, Consumer<Group> fill) throws IOException {
        return TestFiles.write(folder.resolve(name), columns, 1, (group, row) -> fill.accept(group));
    }
}
