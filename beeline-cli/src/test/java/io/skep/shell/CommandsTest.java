package io.skep.shell;

import static io.skep.shell.ShellRun.SQLITE;
import static io.skep.shell.ShellRun.beeline;
import static io.skep.shell.ShellRun.connected;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.shell.session.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
    @TempDir
    Path home;

    @Test
    void connectTakesItsAnswersFromTheScriptAndNeverShowsThePassword() throws IOException {
        Path record = home.resolve("record.txt");
        Path transcript = home.resolve("transcript.sql");

        ShellRun run = beeline(home, """
                !record %s
                !script %s
                !connect %3$s
                ann
                hunter2
                !connect %3$s ann hunter2
                select 'x' as password, 2;
                !list
                !script
                """.formatted(record, transcript, SQLITE));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains(" #0  open     " + SQLITE, " #1  open");
        assertThat(run.err()).doesNotContain("hunter2").contains("1: " + SQLITE + "> select");
        assertThat(record)
                .content()
                .contains("ann ***", "| x ", "1 row selected")
                .doesNotContain("hunter2");
        assertThat(Files.readAllLines(transcript))
                .containsExactly(
                        "!connect " + SQLITE, "!connect " + SQLITE + " ann", "select 'x' as password, 2;", "!list");
    }

    @Test
    void aStatementIsNotTakenForAUserName() {
        ShellRun run = beeline(home, "!connect " + SQLITE + "\ndrop table t;\n");

        assertThat(run.err()).contains("Line 2 of the standard input must answer");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aFailedConnectLeavesNoCurrentConnection() {
        ShellRun run = connected(home, "!connect jdbc:nope: a b\nselect 1;\n!go 0\nselect 2;");

        assertThat(run.out()).isEqualTo("2\n");
    }

    @Test
    void eachConnectionHasItsOwnState() {
        ShellRun run = connected(home, """
                create table t as select 'first' a;
                !open %s a b
                create table t as select 'second' a;
                !all select a from t;
                !go 0
                select a from t;
                !reconnect
                select count(*) from sqlite_master;
                """.formatted(SQLITE));

        assertThat(run.out().lines()).containsExactly("first", "second", "first", "0");
        assertThat(run.status()).isZero();
    }

    @Test
    void transactionsAndBatches() {
        ShellRun run = connected(home, """
                create table t (a int);
                !autocommit off
                insert into t values (1), (2);
                !rollback
                !batch
                insert into t values (3);
                !sh echo collected
                select a from t;
                !batch
                !commit
                """);

        assertThat(run.out().lines()).containsExactly("collected", "3");
        assertThat(run.err()).contains("2 rows affected");
        assertThat(run.status()).isZero();
    }

    @Test
    void metadata() {
        ShellRun run = connected(home, """
                create table orders (id int primary key, note text);
                !tab ord%
                !describe orders;
                !metadata getDatabaseProductName
                !dbinfo
                !dropall
                y
                !sql select count(*) || ' left' from sqlite_master
                """);

        assertThat(run.out()).contains("orders,TABLE", "orders,note,", "\nSQLite\n", "supportsUnion ", "\n0 left\n");
        assertThat(run.status()).as(run.err()).isZero();
    }

    @Test
    void theDelimiterCanBeChangedAndRestored() {
        ShellRun run = connected(home, "!delimiter //\nselect 1// select 2//\n!set delimiter ;\nselect 3; select 4");

        assertThat(run.out()).isEqualTo("1\n2\n3\n4\n");
    }

    @Test
    void savedOptionsAndTheSavedUrlComeBack() throws IOException {
        Path file = Files.writeString(home.resolve("beeline.properties"), "beeline.maxheight=24");
        connected(home, "!nullemptystring on\n!save");

        assertThat(beeline(home, "", "-r", "-e", "select null, 1").out()).isEqualTo(",1\n");
        assertThat(file).content().contains("beeline.maxheight=24");
    }

    @Test
    void aUrlMayComeFromTheEnvironmentOrFromFiles() throws IOException {
        Path properties = Files.writeString(home.resolve("db.properties"), "javax.jdo.option.ConnectionURL=" + SQLITE);
        assertThat(beeline(home, "select 1;", "-u", "lite").status()).isZero();
        assertThat(beeline(home, "select 1;", "--property-file", properties.toString())
                        .status())
                .isZero();

        Files.writeString(home.resolve("beeline-site.xml"), """
                <configuration>
                  <property><name>beeline.hs2.jdbc.url.default</name><value>lite</value></property>
                  <property><name>beeline.hs2.jdbc.url.lite</name><value>%s</value></property>
                  <property><name>beeline.hs2.jdbc.url.other</name><value>jdbc:other:</value></property>
                </configuration>
                """.formatted(SQLITE));
        assertThat(beeline(home, "select 1;").status()).isZero();
        assertThat(beeline(home, "select 1;", "-c", "other").err()).contains("jdbc:other:");
    }

    @Test
    void silenceLeavesResultsAndErrors() {
        ShellRun run = connected(home, "select 1;\nselect nope;", "--silent");

        assertThat(run.out()).isEqualTo("1\n");
        assertThat(run.err()).hasLineCount(1).startsWith("Error: ").contains("(state=,code=1)");
    }

    @Test
    void theManualNamesEveryOptionAndCommand() throws IOException {
        String manual = Files.readString(Path.of("../docs/shell.md"));

        for (Option option : Option.values()) {
            assertThat(manual).contains("`" + option.key() + "`");
        }
        assertThat(beeline(home, "!help").out().lines())
                .hasSizeGreaterThan(40)
                .allSatisfy(line -> assertThat(manual).containsPattern("`" + line.split(" ")[0] + "[` ]"));
    }
}
