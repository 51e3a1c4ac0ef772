package io.skep.server.text;

import static io.skep.engine.type.SimpleType.BINARY;
import static io.skep.engine.type.SimpleType.DATE;
import static io.skep.engine.type.SimpleType.DOUBLE;
import static io.skep.engine.type.SimpleType.FLOAT;
import static io.skep.engine.type.SimpleType.INT;
import static io.skep.engine.type.SimpleType.STRING;
import static io.skep.engine.type.SimpleType.TIMESTAMP;
import static io.skep.engine.type.SimpleType.TIMESTAMP_NTZ;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.setting.Settings;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Int128;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.YearMonthIntervalType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Vector;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class BatchRendererTest {
    private static final ZoneId ZONE = ZoneId.of("America/Los_Angeles");
    private static final Settings HIVE = Settings.DEFAULTS.with("spark.sql.session.timeZone", ZONE.getId());
    private static final Settings SPARK = HIVE.with("skep.client.profile", "spark");
    private static final DateTimeFormatter TIMESTAMP_FORM = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 6, true)
            .toFormatter();

    @Property(seed = "1")
    void shortDecimalsArePlainAndPadded(
            @ForAll @LongRange(min = -999_999_999_999_999_999L, max = 999_999_999_999_999_999L) long unscaled,
            @ForAll @IntRange(max = 18) int scale) {
        assertThat(render(HIVE, new DecimalType(18, scale), unscaled))
                .isEqualTo(BigDecimal.valueOf(unscaled, scale).toPlainString());
    }

    @Property(seed = "1")
    void longDecimalsArePlainAndPadded(
            @ForAll @LongRange(min = -2, max = 2) long high, @ForAll long low, @ForAll @IntRange(max = 38) int scale) {
        Int128 unscaled = new Int128(high, low);

        assertThat(render(HIVE, new DecimalType(38, scale), unscaled))
                .isEqualTo(new BigDecimal(unscaled.toBigInteger(), scale).toPlainString());
    }

    @Property(seed = "1")
    void datesAgreeWithJavaTime(@ForAll int days) {
        assertThat(render(HIVE, DATE, days))
                .isEqualTo(LocalDate.ofEpochDay(days).toString());
    }

    @Property(seed = "1")
    void timestampsAreShownInTheSessionsZone(@ForAll long micros) {
        Instant instant = Instant.EPOCH.plus(micros, ChronoUnit.MICROS);

        assertThat(render(HIVE, TIMESTAMP, micros)).isEqualTo(TIMESTAMP_FORM.format(instant.atZone(ZONE)));
    }

    @Test
    void wallClockTimesIgnoreTheZone() {
        assertThat(render(HIVE, TIMESTAMP_NTZ, 1_250_000L)).isEqualTo("1970-01-01 00:00:01.25");
    }

    @Test
    void floatsWidenByTheirText() {
        assertThat(render(HIVE, FLOAT, (double) 0.1f)).isEqualTo("0.1");
    }

    @Test
    void intervalsTakeHivesForms() {
        assertThat(render(HIVE, YearMonthIntervalType.FULL, -14)).isEqualTo("-1-2");
        assertThat(render(HIVE, YearMonthIntervalType.FULL, Integer.MIN_VALUE)).isEqualTo("-178956970-8");
        assertThat(render(HIVE, DayTimeIntervalType.FULL, -10_000_000L)).isEqualTo("-0 00:00:10.000000000");
        assertThat(render(HIVE, DayTimeIntervalType.FULL, Long.MIN_VALUE)).isEqualTo("-106751991 04:00:54.775808000");
    }

    @Test
    void nestedStringsAreEscapedOnlyForJson() {
        ArrayType type = new ArrayType(STRING, true);
        ArrayValue value = array(Bytes.utf8("a\"\\\n\1茶"), null);

        assertThat(render(HIVE, type, value)).isEqualTo("[\"a\\\"\\\\\\n\\u0001茶\",null]");
        assertThat(render(SPARK, type, value)).isEqualTo("[\"a\"\\\n\1茶\",null]");
    }

    @Test
    void jsonQuotesWhatItHasNoLiteralFor() {
        StructType type = new StructType(List.of(
                new Field("day", DATE, true),
                new Field("ratios", new ArrayType(DOUBLE, true), true),
                new Field("raw", BINARY, true),
                new Field("price", new DecimalType(4, 2), true)));
        StructValue value = StructValue.of(1, array(1.5, Double.NaN), Bytes.utf8("hi"), 150L);

        assertThat(render(HIVE, type, value)).isEqualTo("""
                {"day":"1970-01-02","ratios":[1.5,"NaN"],"raw":"aGk=","price":1.50}""");
        assertThat(render(SPARK, type, value)).isEqualTo("""
                {"day":1970-01-02,"ratios":[1.5,NaN],"raw":hi,"price":1.50}""");
    }

    @Test
    void mapKeysAreStringsInJsonAndSortedAsTextForSpark() {
        MapType type = new MapType(INT, STRING, true);
        ArrayValue value = array(StructValue.of(9, Bytes.utf8("x")), StructValue.of(10, null));

        assertThat(render(HIVE, type, value)).isEqualTo("{\"9\":\"x\",\"10\":null}");
        assertThat(render(SPARK, type, value)).isEqualTo("{10:null,9:\"x\"}");
    }

    private static ArrayValue array(Object... elements) {
        return new ArrayValue(Arrays.asList(elements));
    }

    /** Renders the value after a NULL and before a copy of itself, so that a row that spills into another shows. */
    private static String render(Settings settings, DataType type, Object value) {
        StructType schema = new StructType(List.of(new Field("c", type, true)));
        List<List<Object>> rows = List.of(Collections.singletonList(null), List.of(value), List.of(value));

        Vector column = new BatchRenderer(schema, settings)
                .render(Batch.ofRows(schema.types(), rows))
                .column(0);

        assertThat(column.isNull(0)).isTrue();
        assertThat(column.get(2)).isEqualTo(column.get(1));
        return String.valueOf(column.get(1));
    }
}
