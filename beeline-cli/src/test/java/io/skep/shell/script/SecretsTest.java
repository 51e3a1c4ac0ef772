package io.skep.shell.script;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "!connect jdbc:hive2://h:1 ann hunter2",
                "  !CONN jdbc:hive2://h:1 'ann lee' \"my hunter2\" a.Driver",
                "!open h:1 ann hunter2;",
                "!conect jdbc:hive2://h ann hunter2",
                "connect jdbc:hive2://h ann hunter2;",
                "select 1; !connect jdbc:hive2://h '' hunter2",
                "!connect jdbc:hive2://h/;user=ann;password=hunter2;ssl=true",
                "!connect jdbc:hive2://h/;password=a#hunter2?k=v",
                "!connect \"jdbc:hive2://h/;password=my hunter2\"",
                "!connect jdbc:hive2://h/;trustStorePassword=it's_hunter2",
                "!connect jdbc:mysql://ann:hunter2@h/db",
                "!connect jdbc:mysql://h/db?user=ann&password=hunter2",
                "CREATE TABLE t USING jdbc OPTIONS (user 'ann', password 'it\\'s hunter2')",
                "CREATE TABLE t USING jdbc OPTIONS ('password' =\n \"hunter2\")",
                "CREATE TABLE t USING jdbc OPTIONS (password 'hunter2",
                "CREATE TABLE t USING jdbc OPTIONS (url 'jdbc:mysql://h/?password=hunter2')",
                "SELECT * FROM read_jdbc(password => 'hunter2')",
                "SET fs.s3a.secret.key = my hunter2;",
                "set hivevar:db_password=hunter2"
            })
    void hides(String text) {
        assertThat(Secrets.mask(text)).doesNotContain("hunter2").contains("***");
        assertThat(Secrets.forReplay(text)).doesNotContain("hunter2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT password, secret FROM users WHERE password = old_password",
                "SELECT 'password', 'x' FROM t",
                "!connect jdbc:hive2://h:1/db;user=ann ann",
                "Enter password for jdbc:hive2://h:1: "
            })
    void leavesAlone(String text) {
        assertThat(Secrets.mask(text)).isEqualTo(text);
    }

    @Test
    void aReplayedLoginAsksForItsPassword() {
        assertThat(Secrets.forReplay("!connect jdbc:hive2://h ann x")).isEqualTo("!connect jdbc:hive2://h ann");
        assertThat(Secrets.forReplay("!connect jdbc:hive2://h/;password=x;ssl=true?a=b"))
                .isEqualTo("!connect jdbc:hive2://h/;ssl=true?a=b");
    }

    @Test
    void anAddressHasNoKeys() {
        assertThat(Secrets.address("jdbc:hive2://h:1/db;password=x?a=b")).isEqualTo("jdbc:hive2://h:1/db");
    }

    @Test
    void copesWithAHugeStatement() {
        String huge = "INSERT INTO t VALUES (password '" + "a\\'".repeat(100_000) + "')";

        assertThat(Secrets.mask(huge)).isEqualTo("INSERT INTO t VALUES (password '***')");
    }
}
