package io.skep.shell;

import static io.skep.shell.ShellRun.SQLITE;
import static io.skep.shell.ShellRun.beeline;
import static io.skep.shell.ShellRun.connected;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.shell.session.Program;
import io.skep.shell.session.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExitCodeTest {
    private static final String FAILS_IN_THE_MIDDLE = "select 1;\nselect nope;\nselect 3;\n";

    @TempDir
    Path home;

    @Test
    void aScriptStopsAtItsFirstError() throws IOException {
        ShellRun run = connected(home, "", "-f", script(FAILS_IN_THE_MIDDLE));

        assertThat(run.out()).isEqualTo("1\n");
        assertThat(run.err()).contains("> select nope;", "Error: ", "Stopped at line 2 of ");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aForcedOrPipedScriptGoesOnAndStillFails() throws IOException {
        for (ShellRun run : List.of(
                connected(home, "", "--force", "-f", script(FAILS_IN_THE_MIDDLE)),
                connected(home, FAILS_IN_THE_MIDDLE + "!quit\nselect 4;"))) {
            assertThat(run.out()).isEqualTo("1\n3\n");
            assertThat(run.status()).isEqualTo(2);
        }
    }

    @Test
    void theFailedArgumentsAreCounted() {
        ShellRun run = connected(home, "", "-e", "select a; select 1", "-e", "select 2", "-e", "select b");

        assertThat(run.out()).isEqualTo("2\n");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void theCountNeverWrapsToZero() {
        String[] arguments = Collections.nCopies(256, "-enope").toArray(String[]::new);

        assertThat(connected(home, "", arguments).status()).isEqualTo(254);
    }

    @Test
    void aFailedInitScriptStopsTheRun() throws IOException {
        ShellRun run = connected(home, "", "-i", script("select nope;"), "-e", "select 1");

        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aWrongUrlIsOneLine() throws IOException {
        ShellRun run = beeline(home, "", "-u", "jdbc:hive://h;password=hunter2", "-e", "select 1");

        assertThat(run.err()).hasLineCount(1).contains("Try jdbc:hive2://").doesNotContain("hunter2");
        assertThat(run.status()).isEqualTo(1);
        assertThat(beeline(home, "", "-u", "nope", "-f", script("")).status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            !nope                 | There is no command !nope
            !c                    | could be !call or !close
            !go 7                 | There is no connection 7
            !set nope 1           | There is no option nope
            !set maxWidth wide    | takes a whole number
            !outputformat nope    | takes one of table,
            !run missing.sql      | Cannot read missing.sql: there is no such file
            !columns              | Usage: !columns TABLE
            !sh exit 3            | exited with 3
            !metadata getNothing  | has no method getNothing
            !dropall              | Nothing was dropped
            /* select 1;          | has no */
            !batch\\nselect 1;    | The batch was not run
            !close\\nselect 1;    | There is no connection
            """)
    void aMistakeIsNamedAndFails(String script, String message) {
        ShellRun run = connected(home, script.replace("\\n", "\n"));

        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x                    | There is no flag -x
            -u                    | -u needs a value
            -e a -f b             | cannot be given together
            --hivevar a           | takes KEY=VALUE
            --showHeader=maybe    | takes true or false
            -p my hunter2         | An argument after -p is not a flag
            -w missing.txt        | Cannot read missing.txt
            -r                    | no saved URL
            -c nope               | beeline.hs2.jdbc.url.nope
            """)
    void badFlags(String arguments, String message) {
        ShellRun run = beeline(home, "", arguments.split(" "));

        assertThat(run.err()).hasLineCount(1).contains(message).doesNotContain("hunter2");
        assertThat(run.status()).isEqualTo(255);
    }

    @Test
    void skepSqlRefusesAClusterByName() {
        ShellRun run = ShellRun.of(Program.SKEP_SQL, home, "", "--master", "yarn", "-e", "select 1");

        assertThat(run.err()).contains("'yarn'", "local[N]");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aScriptThatRunsItselfEnds() throws IOException {
        String file = script("!run " + home.resolve("script.sql"));

        ShellRun run = connected(home, "", "-f", file);

        assertThat(run.err()).contains("Does it run itself?");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void anotherEncodingIsRefusedInAStatementButNotInAComment() throws IOException {
        Path file = Files.writeString(home.resolve("old.sql"), "select 1; -- é\nselect 'é';", ISO_8859_1);

        ShellRun run = connected(home, "", "-f", file.toString());

        assertThat(run.out()).isEqualTo("1\n");
        assertThat(run.err()).contains("line 2", "is not UTF-8");
    }

    @Test
    void resultsThatCannotBeWrittenAreAFailure() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams = new Streams(InputStream.nullInputStream(), closed, err, false, false, false);

        int status = Main.run(Program.BEELINE, List.of("-u", SQLITE, "-e", "select 1"), streams, home, Map.of());

        assertThat(err.toString()).contains("Cannot write the results");
        assertThat(status).isEqualTo(2);
    }

    private String script(String text) throws IOException {
        return Files.writeString(home.resolve("script.sql"), text).toString();
    }
}
