package io.skep.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes beyond Apache beeline. The integration tests compare the rest with it. */
class FormatsTest {
    @TempDir
    Path home;

    @Test
    void aTableAlignsChineseTextAndAccents() {
        assertThat(print("select '成都' as 城市, 1 n union all select 'Oslo e\u0301', 22"))
                .isEqualTo("""
                +---------+-----+
                |  城市   |  n  |
                +---------+-----+
                | 成都    | 1   |
                | Oslo e\u0301  | 22  |
                +---------+-----+
                """);
    }

    @Test
    void aTableIsNotCutInsideACharacter() {
        assertThat(print("select '成都成都成都' a", "--truncateTable", "--maxWidth=10"))
                .contains("| 成都成 |\n");
    }

    @Test
    void jsonIsValidWhateverTheValues() {
        String sql = "select 1.5 'a\"', 'x\"\\' || char(10, 1) b, null c union all select 9e999, '成', 2";

        assertThat(print(sql, "--outputformat=json")).isEqualTo("""
                {"resultset":[
                {"a\\"":1.5,"b":"x\\"\\\\\\n\\u0001","c":null},
                {"a\\"":"Inf","b":"成","c":2}
                ]}
                """);
        assertThat(print("select 1 a union all select 2", "--outputformat=jsonfile"))
                .isEqualTo("{\"a\":1}\n{\"a\":2}\n");
    }

    @Test
    void xmlEscapesMarkup() {
        assertThat(print("select '<a b=\"&\">' v", "--outputformat=xmlattr"))
                .contains("<result v=\"&lt;a b=&quot;&amp;&quot;>\"/>");
    }

    @Test
    void separatedValuesAreQuotedOnRequest() {
        String sql = "select 'a,b' x, 'c\"' y, 'd' || char(10) z, 'e' w";

        assertThat(print(sql, "--outputformat=csv2", "--disableQuotingForSV=false"))
                .isEqualTo("x,y,z,w\n\"a,b\",\"c\"\"\",\"d\n\",e\n");
        assertThat(print(sql, "--outputformat=dsv", "--delimiterForDSV=:", "--escapeCRLF"))
                .isEqualTo("x:y:z:w\na,b:c\":d\\n:e\n");
    }

    @Test
    void rowsArePrintedBeforeTheResultEnds() {
        String failsAtTheThousandthRow = """
                with recursive n(i) as (select 1 union all select i + 1 from n)
                select case when i < 1000 then i else abs(-9223372036854775808) end from n""";

        assertThat(print(failsAtTheThousandthRow, "--incrementalBufferRows=10")).contains("| 990 ");
        assertThat(print(failsAtTheThousandthRow, "--outputformat=json")).contains(":990}");
    }

    private String print(String sql, String... options) {
        Stream<String> arguments = Stream.concat(Stream.of("-u", ShellRun.SQLITE, "-e", sql), Stream.of(options));
        return ShellRun.beeline(home, "", arguments.toArray(String[]::new)).out();
    }
}
