package io.skep.engine.source.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.source.text.TextFilesTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonFormatTest extends TextFilesTest {
    private static final String MIXED = """
            {"a":1,"b":{"x":1,"y":[1,2]},"c":"s"}
            [{"a":2},{"a":3}]
            {"a":"x","b":{"x":2,"y":[1,"z"]},"c":{"k": 1.50}}

            not json
            []
            """;
    private static final String COLUMNS = "a INT, b STRUCT<x: INT, y: ARRAY<INT>>, c STRING";

    @Test
    void permissiveModeKeepsWhatFits() throws IOException {
        assertThat(files.read("json", MIXED, COLUMNS, ""))
                .containsExactly(
                        "1|{1, [1, 2]}|s",
                        "2|NULL|NULL",
                        "3|NULL|NULL",
                        "NULL|{2, null}|{\"k\": 1.50}",
                        "NULL|NULL|NULL");
        assertThat(files.session().log())
                .anyMatch(line -> line.matches("WARN: Values of `b.y`.*: 1, .* line 3."))
                .anyMatch(line -> line.matches("WARN: Records that are no valid.*: 1, .* line 5."));
        assertThat(files.query("SELECT count(*) FROM t")).containsExactly("5");
    }

    @Test
    void theStrictModes() throws IOException {
        assertThat(files.read("json", MIXED, "a INT", "mode 'DROPMALFORMED'")).containsExactly("1", "2", "3");
        assertThatThrownBy(() -> files.read("json", MIXED, "a INT", "mode 'FAILFAST'"))
                .hasMessageContainingAll("line 3", "`a`");
    }

    @Test
    void theSchemaHoldsAllRecords() throws IOException {
        files.read("json", MIXED + "{'n':null,'e':{},'d':1}\n{'d':1.5,'big':12345678901234567890}", "", "");
        assertThat(files.columnsOf("SELECT * FROM t"))
                .isEqualTo("_corrupt_record string, a string, b struct<x:bigint,y:array<string>>,"
                        + " big decimal(20,0), c string, d double, n string");
        assertThat(files.query("SELECT max(_corrupt_record) FROM t")).containsExactly("not json");
    }

    @Test
    void valuesMaySpanLines() throws IOException {
        String array = "[\n  {\"a\": \"}\\\"\"\n},\n  {\"a\": \"b\"}\n]\n";
        assertThat(files.read("json", array, "", "multiLine true")).containsExactly("}\"", "b");
        assertThat(files.read("json", "{\n\"a\": 1 // }\n}", "", "multiLine true, allowComments true"))
                .containsExactly("1");
        assertThatThrownBy(() -> files.read("json", "{\n\"a\": 1\n}", "", "")).hasMessageContaining("multiLine");
        assertThatThrownBy(() -> files.read("json", "[{\"a\": 1}\n", "", "multiLine true, mode 'FAILFAST'"))
                .hasMessageContaining("not valid JSON");
    }

    @Test
    void oneLineMayHoldMoreRowsThanABatch() throws IOException {
        files.read(
                "json",
                IntStream.range(0, 5000)
                        .mapToObj(id -> "{\"id\":" + id + "}")
                        .collect(Collectors.joining(",", "[", "]")),
                "",
                "");
        assertThat(files.query("SELECT count(*), sum(id) FROM t WHERE id >= 4000"))
                .containsExactly("1000|4499500");
    }

    @Test
    void writesAsSparkDoesAndReadsThatBack() throws IOException {
        String row = """
                SELECT 'é"🙂' s, int(NULL) n, double('NaN') d, 1.50 c, DATE'1500-01-02' dt,
                    TIMESTAMP'2020-01-02 03:04:05' ts, X'4142' b,
                    array(1, NULL) a, map(1, 'x') m, named_struct('k', 1) st""";
        Path file = files.write(new JsonFormat(), Map.of(), row);
        assertThat(Files.readString(file)).isEqualTo("""
                {"s":"é\\"🙂","d":"NaN","c":1.50,"dt":"1500-01-02","ts":"2020-01-02T03:04:05.000Z","b":"QUI=",\
                "a":[1,null],"m":{"1":"x"},"st":{"k":1}}
                """);
        files.view("json", file, files.columnsOf(row), "");
        assertThat(files.query("SELECT * FROM t")).isEqualTo(files.query(row));
    }
}
