package io.skep.jdbc.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.jdbc.rows.SqlType;
import io.skep.jdbc.rows.Times;
import io.skep.jdbc.rows.Values;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderTest {
    private static Object decode(SqlType type, String text) throws SQLException {
        return Decoder.value(type, texts(text), 0);
    }

    private static Values.Texts texts(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Values.Texts(bytes, new int[] {0, bytes.length}, new byte[0]);
    }

    @Property(seed = "1")
    void readsDecimalsAsTheJdkDoes(@ForAll long unscaled, @ForAll byte scale) throws SQLException {
        String text = BigDecimal.valueOf(unscaled, scale % 20).toPlainString();
        assertThat(decode(SqlType.DECIMAL, text)).isEqualTo(new BigDecimal(text));
    }

    @Property(seed = "1")
    void readsTheTimesThatItWrites(@ForAll int number, @ForAll short nanos) throws SQLException {
        LocalDateTime time =
                LocalDate.ofEpochDay(number % 4_000_000).atStartOfDay().plusNanos(nanos * 1_000_003L);
        assertThat(decode(SqlType.DATE, time.toLocalDate().toString())).isEqualTo(time.toLocalDate());
        assertThat(decode(SqlType.TIMESTAMP, Times.format(time))).isEqualTo(time);
        Duration duration = Duration.ofSeconds(number, nanos);
        assertThat(decode(SqlType.INTERVAL_DAY_TIME, Times.format(duration))).isEqualTo(duration);
        Period period = Period.ofMonths(number).normalized();
        assertThat(decode(SqlType.INTERVAL_YEAR_MONTH, Times.format(period))).isEqualTo(period);
    }

    @Test
    void remembersEachDaysOwnMidnight() throws SQLException {
        ClassicDates dates = new ClassicDates();
        SplittableRandom random = new SplittableRandom(1);
        for (int read = 0; read < 100_000; read++) {
            LocalDate day =
                    LocalDate.ofEpochDay(read % 2 == 0 ? random.nextInt(9000) : random.nextInt(-700_000, 4_000_000));
            assertThat(dates.read(texts(day.toString()), 0)).isEqualTo(Date.valueOf(day));
        }
        dates.read(texts("2024-02-29"), 0);
        assertThatThrownBy(() -> dates.read(texts("2024/02/29"), 0)).isInstanceOf(SQLDataException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "DECIMAL, 1.2.3",
        "DECIMAL, -",
        "DATE, 2023-02-29",
        "DATE, 2023-0x-01",
        "TIMESTAMP, noon",
        "TIMESTAMP, 2023-01-01 24:00:00",
        "TIMESTAMP, 2023-01-01 10:00:00.1x",
        "TIMESTAMP, 2023-01-01 10:00:00.0123456789"
    })
    void refusesMalformedText(SqlType type, String text) {
        assertThatThrownBy(() -> decode(type, text)).isInstanceOf(SQLDataException.class);
    }

    @Test
    void readsHivesZonedTimestamps() throws SQLException {
        assertThat(decode(SqlType.TIMESTAMP_WITH_LOCAL_TIME_ZONE, "2024-07-01 10:00:00.0 Europe/Paris"))
                .hasToString("2024-07-01T10:00+02:00");
    }

    @Test
    void readsNestedTextWithAndWithoutEscapes() throws SQLException {
        assertThat(NestedText.parse("{1:[\"a\\\"\\u00e9\\n\",2024-01-02,3000000000,1.5,true],\"b\":{}}", true))
                .isEqualTo(Map.of(
                        "1",
                        List.of("a\"é\n", "2024-01-02", 3_000_000_000L, new BigDecimal("1.5"), true),
                        "b",
                        Map.of()));
        assertThat(NestedText.elements("[\"a\"b\\\",null,\"null\",[1]]", false))
                .containsExactly("a\"b\\", null, "null", "[1]");
        assertThatThrownBy(() -> NestedText.parse("[1,2", true)).isInstanceOf(SQLDataException.class);
    }
}
