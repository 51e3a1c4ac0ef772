package io.skep.engine.source.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.source.avro.AvroFormat;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.orc.OrcFormat;
import io.skep.engine.source.parquet.ParquetFormat;
import io.skep.engine.source.text.TextFilesTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, read with no options. */
class ReadFilesTest extends TextFilesTest {
    private static final String TABLE =
            "zip,name,price,day\n01234,Zoë,1234.5,2024-01-31\n99501,\"Doe, Jo\",2,2024-02-01\n";
    private static final String COLUMNS = "zip string, name string, price double, day date";
    private static final List<String> ROWS = List.of("01234|Zoë|1234.5|2024-01-31", "99501|Doe, Jo|2.0|2024-02-01");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void detectsTheEncoding(String charset) throws IOException {
        assertIsTheTable(query(files.save("data", TABLE.getBytes(charset)), ""));
    }

    @Test
    void aCodePageIsTakenOnlyOnClearEvidenceAndNeverSilently() throws IOException {
        assertThat(files.query(query(files.save("gbk", "姓名,城市\n张三,北京\n".getBytes("GBK")), "")))
                .containsExactly("张三|北京");
        assertThat(files.session().log()).anyMatch(line -> line.contains("GB18030") && line.contains("`encoding`"));
        Path russian = files.save("russian", "name\nИван\n".getBytes("windows-1251"));
        assertThatThrownBy(() -> files.query(query(russian, "")))
                .hasMessageContainingAll("russian", "line 2", "`encoding`");
        assertThat(files.query(query(russian, ", encoding => 'windows-1251'"))).containsExactly("Иван");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\uFEFF", "Prices\n", "Prices, by day\nSource: shop\n\n", "Prices,,,\n,,,\n", "sep=,\n", "\n\n"})
    void passesOverWhatIsAboveTheHeader(String top) throws IOException {
        assertIsTheTable(query(files.save("data", top + TABLE), ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r", "\n\n", "\n,,,\n", ",\n"})
    void passesOverBlankRowsAndColumns(String lineEnd) throws IOException {
        assertIsTheTable(query(files.save("data", TABLE.replace("\n", lineEnd)), ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", "|"})
    void detectsTheSeparatorWithDecimalCommasAndDottedDates(String separator) throws IOException {
        String text = "zip;name;price;day\n01234;Zoë;1.234,5;31.01.2024\n99501;Doe, Jo;2;1.2.2024\n";
        assertIsTheTable(query(files.save("data", text.replace(";", separator)), ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "31/01/2024",
                "1/31/2024",
                "2024/1/31",
                "31-Jan-24",
                "31 January 2024",
                "Jan 31, 2024",
                "2024年1月31日"
            })
    void detectsTheSpellingOfDates(String date) throws IOException {
        assertThat(read("d;t\n%s;%s 1:05 PM\n".formatted(date, date), ""))
                .containsExactly("2024-01-31|2024-01-31 13:05:00");
    }

    @Test
    void saysWhatToPassWhereAFileIsAmbiguous() throws IOException {
        String dates = "id,day\n1,01/02/2024\n";
        assertThatThrownBy(() -> read(dates, ""))
                .hasMessageContainingAll("`day`", "line 2", "dateFormat => 'dd/MM/yyyy'");
        assertThat(read(dates, ", dateFormat => 'MM/dd/yyyy'")).containsExactly("1|2024-01-02");
        assertThat(read("a,b\n01/02/2024,13/02/2024\n", "")).containsExactly("2024-02-01|2024-02-13");
        String numbers = "id;n\n1;1.234\n";
        assertThatThrownBy(() -> read(numbers, "")).hasMessageContainingAll("`n`", "decimalSeparator");
        assertThat(read(numbers, ", decimalSeparator => ','")).containsExactly("1|1234");
    }

    @Test
    void tellsAHeaderFromData() throws IOException {
        assertThat(read("1,a\n2,b\n", "")).containsExactly("1|a", "2|b");
        assertThat(read("land,2023,2024\nPeru,1,2\n", "")).containsExactly("Peru|1|2");
        assertThat(read("price\n1,5\n2,25\n", "")).containsExactly("1.5", "2.25");
        assertThat(read("a,b\nc,d\n", ", header => false")).containsExactly("a|b", "c|d");
    }

    @Test
    void wordsForMissingAreNullOnlyAmongTypedValues() throws IOException {
        assertThat(read("n,land\n1,NA\nNA,PE\n", "")).containsExactly("1|NA", "NULL|PE");
        assertThat(files.session().log()).anyMatch(line -> line.contains("`n`") && line.contains("line 3"));
    }

    @Test
    void readsTheHabitsOfLedgersAndSaysWhyAColumnIsText() throws IOException {
        assertThat(read("id,sum\n1, (1.5)\n2, 2.5-\nTotal, #REF!\n", ""))
                .containsExactly("1|-1.5", "2|-2.5", "Total|NULL");
        assertThat(files.session().log()).anyMatch(line -> line.matches(".*`id`.*'Total'.*line 4."));
        assertThat(read("a,b\n1, x\n2, y\n3, z\n", "")).containsExactly("1|x", "2|y", "3|z");
    }

    @Test
    void aCommentAboveJsonDoesNotMakeItCsv() throws IOException {
        assertThat(read("// export\n{\"a\":1}\n", "")).containsExactly("// export|NULL", "NULL|1");
    }

    @Test
    void fullWidthDigitsAreDigitsExceptInText() throws IOException {
        String sql = query(files.save("wide", "n,day,zip\n－１２．５,２０２４／１／３１,０１２\n3,2024/2/1,345\n"), "");
        assertThat(files.columnsOf(sql)).isEqualTo("n double, day date, zip string");
        assertThat(files.query(sql)).containsExactly("-12.5|2024-01-31|０１２", "3.0|2024-02-01|345");
    }

    @Test
    void theLastRowOfALargeFileCountsToo() throws IOException {
        String sql = query(
                files.save("large", "id,note\n" + "1,some text here\n".repeat(150_000) + "007,\"a\n2,\"\"b\"\"\"\n"),
                "");
        assertThat(files.columnsOf(sql)).isEqualTo("id string, note string");
        assertThat(files.query(sql + " WHERE id <> '1'")).containsExactly("007|a\n2,\"b\"");
    }

    @Test
    void nothingIsDroppedOrShiftedSilently() throws IOException {
        assertThatThrownBy(() -> read("a,b\n1,x\n2,y,z\n3,w\n", "")).hasMessageContainingAll("line 3", "3 fields");
        assertThatThrownBy(() -> read("a,b\n1,\"x\n2,y\n", "")).hasMessageContainingAll("line 2", "quote");
        files.save("folder/1.csv", "a,b\n1,2\n");
        Path folder = files.save("folder/2.csv", "b,a\n2,1\n").getParent();
        assertThatThrownBy(() -> files.query(query(folder, ""))).hasMessageContainingAll("2.csv", "header");
    }

    @Test
    void detectsTheFormatByContent() throws IOException {
        assertThat(read("{\"b\":1,\"a\":[2]}\n{\"b\":3}\n", "")).containsExactly("1|[2]", "3|NULL");
        assertThat(read("[\n {\"a\": 1},\n {\"a\": 2}\n]", "")).containsExactly("1", "2");
        assertThat(read("ORCID,n\nx,1\n", "")).containsExactly("x|1");
        for (FileFormat format : List.of(new ParquetFormat(), new OrcFormat(), new AvroFormat())) {
            Path file = files.save(
                    format.name().substring(1), Files.readAllBytes(files.write(format, Map.of(), "SELECT 7 a")));
            assertThat(files.query(query(file, ""))).containsExactly("7");
        }
        assertThatThrownBy(() -> read("PK\3\4", "")).hasMessageContaining("Save the sheet as CSV");
    }

    @Test
    void optionsOverrideWhatIsDetected() throws IOException {
        assertThat(read("a;b\n1;2,5\n", ", schema => 'x STRING, y DECIMAL(3,2)'"))
                .containsExactly("1|2.50");
        assertThat(read("a,b\n", ", format => 'text'")).containsExactly("a,b");
        assertThatThrownBy(() -> read("a\n", ", true")).hasMessageContaining("UNEXPECTED_POSITIONAL_ARGUMENT");
    }

    @Test
    void aTableKeepsTheSeparatorThatWasDetectedWithItsColumns() throws IOException {
        Path folder = files.save("table/1.csv", "a;b\n1;x,y\n").getParent();
        files.session().run("CREATE TABLE semicolons USING csv OPTIONS (header true) LOCATION '%s'".formatted(folder));
        files.session().run("INSERT INTO semicolons VALUES ('2', 'z')");
        assertThat(files.query("SELECT * FROM semicolons ORDER BY a")).containsExactly("1|x,y", "2|z");
        files.session().run("DROP TABLE semicolons");
    }

    private void assertIsTheTable(String sql) {
        assertThat(files.columnsOf(sql)).isEqualTo(COLUMNS);
        assertThat(files.query(sql)).isEqualTo(ROWS);
    }

    private List<String> read(String text, String options) throws IOException {
        return files.query(query(files.save("data" + text.hashCode(), text), options));
    }

    private static String query(Path path, String options) {
        return "SELECT * FROM read_files('%s'%s)".formatted(path, options);
    }
}
