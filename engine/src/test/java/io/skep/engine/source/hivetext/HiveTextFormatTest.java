package io.skep.engine.source.hivetext;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.source.text.TextFilesTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HiveTextFormatTest extends TextFilesTest {
    @Test
    void readsHivesDefaults() throws IOException {
        String text = "1\1\1a\2\\N\1k\0031\2j\1x\0022\0033\n\\N\1\\N\1\n1.9\n";
        assertThat(files.read(
                        "hivetext",
                        text,
                        "i INT, s STRING, a ARRAY<STRING>, m MAP<STRING, INT>, st STRUCT<p: STRING, q: ARRAY<INT>>",
                        ""))
                .containsExactly(
                        "1||[a, null]|{k -> 1, j -> null}|{x, [2, 3]}",
                        "NULL|NULL|[]|NULL|NULL",
                        "1|NULL|NULL|NULL|NULL");
    }

    @Test
    void badValuesAreNullAndLogged() throws IOException {
        String options =
                "'field.delim' ',', 'collection.delim' ':', 'skip.header.line.count' 2, 'skip.footer.line.count' 1";
        assertThat(files.read("hivetext", "title\ni,a\n 1,1:x\n,2\ntotal\n", "i INT, a ARRAY<INT>", options))
                .containsExactly("NULL|[1, null]", "NULL|[2]");
        assertThat(files.session().log())
                .hasSize(2)
                .allMatch(line -> line.matches("WARN: Values of `[ia]`.*: 1, .* line 3."));
    }

    @Test
    void writesAsHiveDoesAndReadsThatBack() throws IOException {
        String row = """
                SELECT 'x,\\\\y' s, int(NULL) n, 0.00000001 c, TIMESTAMP'2020-01-02 03:04:05.123456' ts, X'4142' b,
                    map(1, array('x', 'y'), 2, NULL) m""";
        Path file = files.write(new HiveTextFormat(), Map.of("field.delim", ",", "escape.delim", "\\"), row);
        assertThat(file).hasContent("x\\,\\\\y,\\N,0.00000001,2020-01-02 03:04:05.123456,QUI=,1\3x\4y\0022\3\\N\n");
        files.view("hivetext", file, files.columnsOf(row), "'field.delim' ',', 'escape.delim' '\\\\'");
        assertThat(files.query("SELECT * FROM t")).isEqualTo(files.query(row));
    }

    @Test
    void aDelimiterInAValueIsWrittenAsHiveDoesAndLogged() {
        files.session()
                .run("CREATE TABLE unescaped (a STRING, b STRING) ROW FORMAT DELIMITED FIELDS TERMINATED BY ','");
        files.session().run("INSERT INTO unescaped VALUES ('x', 'y'), ('salt,pepper', 'z')");
        assertThat(files.session().log()).anyMatch(line -> line.matches(".*\\[a].*ESCAPED BY.*: 1, .* row 2."));
        assertThat(files.query("SELECT * FROM unescaped")).containsExactly("x|y", "salt|pepper");
        files.session().run("DROP TABLE unescaped");
    }

    @Test
    void rowsWrittenUnderASkippedHeaderAreNotLost() throws IOException {
        Path file = files.write(new HiveTextFormat(), Map.of("skip.header.line.count", "1"), "SELECT 7");
        files.view("hivetext", file, "i INT", "'skip.header.line.count' 1");
        assertThat(files.query("SELECT * FROM t")).containsExactly("7");
    }

    @Test
    void theCsvAndJsonSerdes() throws IOException {
        assertThat(files.read(
                        "hivecsv",
                        "a;b\n'x;''y';\n",
                        "a STRING, b STRING",
                        "separatorChar ';', quoteChar \"'\", 'skip.header.line.count' 1"))
                .containsExactly("x;'y|");
        assertThat(files.read("hivejson", "{\"UserId\": 1}", "userid INT", "")).containsExactly("1");
    }
}
