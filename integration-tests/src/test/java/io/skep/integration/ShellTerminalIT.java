package io.skep.integration;

import static io.skep.integration.Shells.BEELINE;
import static io.skep.integration.Shells.SKEP_SQL;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("services")
class ShellTerminalIT {
    private static final String ENDLESS = "SELECT max(id % 7) FROM range(1000000000000000);";
    private static final String BAR = "\\[[ <=>]{30}] [^\n]*Ctrl-C cancels$";
    private static final String PROMPT = "\n0: jdbc:hive2://[^\n]*>$";

    @TempDir
    static Path scratch;

    private static Installation skep;
    private static String url;

    @BeforeAll
    static void startServer() throws Exception {
        skep = Shells.install(scratch);
        url = skep.start();
    }

    @AfterAll
    static void stopServer() throws Exception {
        skep.close();
    }

    @Test
    void completesColorsAndEditsSeveralLines() throws Exception {
        try (Tmux terminal = new Tmux(skep, scratch.resolve("editing"), BEELINE, "-u", url)) {
            terminal.await(PROMPT);
            terminal.type("CREATE TEMPORARY VIEW weather AS SELECT '成都' AS town, 31 AS temperature;\n");
            terminal.await("No rows affected.*" + PROMPT);

            terminal.type("SELE\t* FROM wea\t\n");
            terminal.await("> SELECT \\* FROM weather *\n\\.+>$");
            terminal.type("WHERE tempe\t> 30 AND town != 'a;b'");
            terminal.await("WHERE temperature > 30 AND town != 'a;b'$");
            assertThat(terminal.coloredScreen())
                    .containsPattern("\\[(1;)?34mWHERE")
                    .contains("[32m'a;b'");

            terminal.press("Up");
            terminal.type("w");
            terminal.press("Down");
            terminal.press("C-e");
            terminal.type(";\n");
            String screen = terminal.await("1 row selected.*" + PROMPT);
            assertThat(screen).contains("FROM weather w\n", "| town  | temperature  |", "| 成都  | 31           |");

            terminal.type("SELECT nope;\n");
            terminal.await("\n  SELECT nope\n {9}\\^" + PROMPT);
            terminal.press("C-d");
            terminal.await("exit code 2");
        }
    }

    @Test
    void controlCCancelsTheQueryAndKeepsTheShell() throws Exception {
        try (Tmux terminal = new Tmux(skep, scratch.resolve("cancel"), BEELINE, "-u", url)) {
            terminal.await(PROMPT);
            terminal.type(ENDLESS + " SELECT 6 * 111;\n");
            terminal.await(BAR);
            terminal.press("C-c");
            assertThat(terminal.await("Cancelled\\." + PROMPT)).doesNotContain("Ctrl-C cancels", "666");

            terminal.type("SELECT id FROM range(1000000000000000);\n");
            terminal.await("\\| \\d{4} ");
            terminal.press("C-c");
            terminal.await("Cancelled\\." + PROMPT);

            terminal.type("SELECT 'given up");
            terminal.await("given up$");
            terminal.press("C-c");
            terminal.await("given up" + PROMPT);
            terminal.type("SELECT 6 * 7;\n");
            terminal.await("\\| 42 .*" + PROMPT);
            terminal.type("!quit\n");
            terminal.await("exit code 0");
        }
    }

    @Test
    void controlCEndsAScriptAndItsQuery() throws Exception {
        try (Tmux terminal = new Tmux(skep, scratch.resolve("script"), BEELINE, "-u", url, "-p", "-e", ENDLESS + " ")) {
            terminal.await("Enter password for [^\n]*:$");
            terminal.type("hunter2\n");
            terminal.await(BAR);
            terminal.press("C-c");
            assertThat(terminal.await("exit code 130")).doesNotContain("hunter2");
        }
    }

    @Test
    void theHistoryOutlivesTheShellAndHoldsNoPassword() throws Exception {
        Path history = scratch.resolve("history");
        try (Tmux terminal = new Tmux(skep, scratch.resolve("login"), BEELINE, "--historyFile=" + history)) {
            terminal.await("beeline>$");
            terminal.type("!connect " + url + "\n");
            terminal.await("Enter username for [^\n]*:$");
            terminal.type("ann\n");
            terminal.await("Enter password for [^\n]*:$");
            terminal.type("hunter2\n");
            terminal.await(PROMPT);
            terminal.type("!connect " + url + "/;password=hunter2 bob hunter2\n");
            terminal.await("\n1: [^\n]*>$");
            terminal.type("SELECT current_user() AS who,\n'needle' AS n;\n");
            terminal.await("\\| bob .*\n1: [^\n]*>$");
            terminal.type("!history\n");
            terminal.await("3 +: SELECT.*\n1: [^\n]*>$");
            terminal.type("exit\n");
            assertThat(terminal.await("exit code 0")).doesNotContain("hunter2");
        }
        assertThat(history).content().contains("!connect " + url + "/ bob\n").doesNotContain("hunter2", "ann");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(history)))
                .isEqualTo("rw-------");

        try (Tmux terminal =
                new Tmux(skep, scratch.resolve("search"), BEELINE, "-u", url, "--historyFile=" + history)) {
            terminal.await(PROMPT);
            terminal.press("C-r");
            terminal.type("need");
            terminal.await("current_user.*needle");
            terminal.press("Enter");
            terminal.await("\\| needle ");
        }
    }

    @Test
    void skepSqlNamesItsDatabaseAndCancelsItsOwnEngine() throws Exception {
        String folder = "skep.data.dir=" + scratch.resolve("embedded");
        try (Tmux terminal = new Tmux(skep, scratch.resolve("embedded.tmux"), SKEP_SQL, "--conf", folder)) {
            terminal.await("skep-sql \\(default\\)>$");
            terminal.type("CREATE DATABASE shop; USE shop;\n");
            terminal.await("skep-sql \\(shop\\)>$");
            terminal.type(ENDLESS + "\n");
            terminal.await(BAR);
            terminal.press("C-c");
            terminal.await("Cancelled\\.\nskep-sql \\(shop\\)>$");
            terminal.type("SELECT 6 * 7;\n");
            terminal.await("\\| 42 .*>$");
            terminal.type("quit;\n");
            terminal.await("exit code 0");
        }
    }
}
