package io.skep.shell.format;

import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A line for each row. As in Apache beeline, values are escaped only on request. */
final class SeparatedValues {
    private SeparatedValues() {}

    static void print(Rows rows, char separator, Layout layout, Consumer<String> out) throws SQLException {
        print(rows, separator, layout, out, text -> layout.quoteValues() ? quotedIfNeeded(text, separator) : text);
    }

    static void inSingleQuotes(Rows rows, char separator, Layout layout, Consumer<String> out) throws SQLException {
        print(rows, separator, layout, out, text -> "'" + text + "'");
    }

    private static void print(
            Rows rows, char separator, Layout layout, Consumer<String> out, UnaryOperator<String> quote)
            throws SQLException {
        String between = String.valueOf(separator);
        if (layout.showHeader()) {
            out.accept(line(rows.labels(), between, quote));
        }
        while (rows.next()) {
            out.accept(line(rows.texts(layout.nullText()), between, quote));
        }
    }

    private static String line(List<String> texts, String between, UnaryOperator<String> quote) {
        StringJoiner line = new StringJoiner(between);
        for (String text : texts) {
            line.add(quote.apply(text));
        }
        return line.toString();
    }

    private static String quotedIfNeeded(String text, char separator) {
        boolean needed = text.chars().anyMatch(c -> c == separator || c == '"' || c == '\n' || c == '\r');
        return needed ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
