package io.skep.engine.source.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.source.text.TextFilesTest;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFormatTest extends TextFilesTest {
    private static final String RAGGED = "1,2\n1\n1,2,3\nx,2\n1,1.255\n";

    @Test
    void quotesAreReadAsInSpark() throws IOException {
        String text = """
                "p\\"q","a,b"
                "a"b,c"d
                "",
                \s
                 "z" ,"z"\s
                "a\\\\b","a\\nb"
                "un,closed
                """;
        assertThat(files.read("csv", text, "a STRING, b STRING", ""))
                .containsExactly("p\"q|a,b", "\"a\"b|c\"d", "NULL|NULL", " \"z\" |z", "a\\b|a\\nb", "un,closed|NULL");
        assertThat(files.session().log()).anyMatch(line -> line.contains("multiLine") && line.contains("line 7"));
    }

    @Test
    void doubledQuotesAreOneUnlessAnotherEscapeIsGiven() throws IOException {
        assertThat(files.read("csv", "\"x\"\"y\"", "", "")).containsExactly("x\"y");
        assertThat(files.read("csv", "\"x\"\"y\\\"", "", "escape '\"'")).containsExactly("x\"y\\");
        assertThat(files.read("csv", "\"x\"\"y\"", "", "escape '\\\\'")).containsExactly("\"x\"\"y\"");
    }

    @Test
    void optionsAreObeyed() throws IOException {
        assertThat(files.read(
                        "csv",
                        "# a\n 'a::b' ::NA::''\n",
                        "",
                        "sep '::', quote \"'\", comment '#', nullValue 'NA', ignoreLeadingWhiteSpace true"))
                .containsExactly("a::b|NULL|");
        assertThat(files.read(
                        "csv",
                        "02.01.2020\t3/1/20 4:05\t1.234,5",
                        "d DATE, t TIMESTAMP, n DECIMAL(6,1)",
                        "sep '\\\\t', dateFormat 'dd.MM.yyyy', timestampFormat 'd/M/yy H:mm',"
                                + " timeZone '+01:00', locale 'de-DE'"))
                .containsExactly("2020-01-02|2020-01-03 03:05:00|1234.5");
        assertThatThrownBy(() -> files.read("csv", "b,a\n", "a INT, b INT", "header true, enforceSchema false"))
                .hasMessageContaining("[b, a]");
        assertThatThrownBy(() -> files.read("csv", "1", "", "header 'yes'")).hasMessageContaining("INVALID_OPTIONS");
        assertThatThrownBy(() -> files.read("csv", "1", "a ARRAY<INT>", ""))
                .hasMessageContaining("UNSUPPORTED_DATA_TYPE");
    }

    @Test
    void typesAndNamesAreInferredAsInSpark() throws IOException {
        String text = """
                a,A,,big,d,day,ts,b,n,mixed
                007,1,1.5,12345678901234567890, 1,2020-01-02,2020-01-02,true,,1
                +2,3000000000,2,1,1e3,2020-01-03,2020-01-02T03:04:05.123+01:00,FALSE,,2020-01-02
                """;
        assertThat(files.read("csv", text, "", "header true, inferSchema true").getLast())
                .isEqualTo("2|3000000000|2.0|1|1000.0|2020-01-03|2020-01-02 02:04:05.123|false|NULL|2020-01-02");
        assertThat(files.columnsOf("SELECT * FROM t"))
                .isEqualTo("a0 int, A1 bigint, _c2 double, big decimal(20,0), d double, day date,"
                        + " ts timestamp, b boolean, n string, mixed string");
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", "|"})
    void theSeparatorIsDetectedOnlyWithTheSchema(String separator) throws IOException {
        String text = "name;price\nDoe, Jo;1,5\n".replace(";", separator);
        files.read("csv", text, "", "header true");
        assertThat(files.query("SELECT price, name FROM t")).containsExactly("1,5|Doe, Jo");
        files.read("csv", text, "a STRING, b STRING", "header true");
        assertThat(files.query("SELECT a FROM t")).containsExactly("Doe");
    }

    @Test
    void theCommaWinsWhereItFits() throws IOException {
        assertThat(files.read("csv", "1,a;b;c\n2,d;e;f\n", "", "")).containsExactly("1|a;b;c", "2|d;e;f");
        assertThat(files.read("csv", "1,5;2,5\n", "", "")).containsExactly("1,5|2,5");
        assertThat(files.read("csv", "a;b\n1;2\n", "", "sep ','")).containsExactly("a;b", "1;2");
    }

    @Test
    void permissiveModeKeepsWhatItCanAndLogsTheRest() throws IOException {
        assertThat(files.read("csv", RAGGED, "a INT, b DECIMAL(8,2), _corrupt_record STRING", ""))
                .containsExactly("1|2.00|NULL", "1|NULL|1", "1|2.00|1,2,3", "NULL|2.00|x,2", "1|1.26|NULL");
        assertThat(files.session().log())
                .anyMatch(line -> line.matches("WARN: Values of `a`.*: 1, .* line 4."))
                .anyMatch(line -> line.matches("WARN: Lines with too few.*: 1, .* line 2."))
                .anyMatch(line -> line.matches("WARN: Lines with too many.*: 1, .* line 3."));
        assertThat(files.query("SELECT _corrupt_record FROM t WHERE _corrupt_record IS NOT NULL"))
                .containsExactly("1", "1,2,3", "x,2");
    }

    @Test
    void theStrictModesJudgeTheColumnsThatAreRead() throws IOException {
        assertThat(files.read("csv", RAGGED, "a INT, b DOUBLE", "mode 'dropmalformed'"))
                .containsExactly("1|2.0", "1|1.255");
        assertThat(files.query("SELECT a FROM t")).hasSize(4);
        files.session().run("SET spark.sql.csv.parser.columnPruning.enabled=false");
        assertThat(files.query("SELECT count(*) FROM t")).containsExactly("2");
        assertThatThrownBy(() -> files.read("csv", "1\nx\n", "a INT", "mode 'FAILFAST'"))
                .hasMessageContainingAll("FAILED_READ_FILE", "line 2", "'x'", "`a`");
    }

    @Test
    void numbersThatDoNotFitAreNull() throws IOException {
        String text =
                "-128,-9223372036854775808,99.99,-0.0\n128,9223372036854775808,99.995,x\n-,1.,\"1,5\",1e-999999999\n";
        assertThat(files.read("csv", text, "a TINYINT, b BIGINT, c DECIMAL(4,2), d DOUBLE", ""))
                .containsExactly("-128|-9223372036854775808|99.99|-0.0", "NULL|NULL|NULL|NULL", "NULL|NULL|NULL|0.0");
    }

    @Test
    void writesAsSparkDoes() throws IOException {
        String row = """
                SELECT ' a b ' s, '' e, string(NULL) n, 'q"x,\\\\y' q, 'l\\nm' l, 1e10 d, 0.00000001 c,
                    DATE'2020-01-02' dt, TIMESTAMP'2020-01-02 03:04:05.123456' ts, X'4142' b""";
        assertThat(files.write(new CsvFormat(), Map.of("header", "true"), row)).hasContent("""
                s,e,n,q,l,d,c,dt,ts,b
                a b,"",,"q\\"x,\\\\y","l
                m",1.0E10,1E-8,2020-01-02,2020-01-02T03:04:05.123Z,AB
                """);
    }

    @Test
    void aRowOfOneNullIsNotLost() throws IOException {
        files.view("csv", files.write(new CsvFormat(), Map.of(), "SELECT int(NULL)"), "a INT", "");
        assertThat(files.query("SELECT * FROM t")).containsExactly("NULL");
    }
}
