package io.skep.shell.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ErrorReportTest {
    @Test
    void theCaretCountsCellsOnTheRightLine() {
        assertThat(ErrorReport.caret(at(2, 13), "SELECT 1,\n\t'成都😀',    x y"))
                .containsExactly("   '成都😀',    x y", " ".repeat(17) + "^");
    }

    @Test
    void hiveAndSparkCountFromZero() {
        for (String message :
                new String[] {"ParseException line 1:7 cannot", "bad (line 1, pos 7)", "; line 1 pos 7"}) {
            assertThat(ErrorReport.caret(message, "SELECT x")).containsExactly("  SELECT x", "         ^");
        }
    }

    @Test
    void aLongLineIsShownAroundThePlace() {
        String sql = "a".repeat(500) + "X" + "b".repeat(500);

        assertThat(ErrorReport.caret(at(1, 501), sql))
                .containsExactly("  ..." + "a".repeat(60) + "X" + "b".repeat(59) + "...", " ".repeat(65) + "^");
    }

    @Test
    void thereIsNoCaretWhereItCouldBeWrongOrShowAPassword() {
        assertThat(ErrorReport.caret(at(3, 1), "SELECT x")).isEmpty();
        assertThat(ErrorReport.caret(at(1, 20), "SELECT x")).isEmpty();
        assertThat(ErrorReport.caret(at(1, 14), "SELECT ${v}, x, y")).isEmpty();
        assertThat(ErrorReport.caret(at(2, 1), "OPTIONS (password\n'hunter2' x)"))
                .isEmpty();
    }

    private static String at(int line, int column) {
        return "[CLASS] Text. (line %d, column %d) SQLSTATE: 42601".formatted(line, column);
    }
}
