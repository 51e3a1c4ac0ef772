package io.skep.jdbc.sql;

import io.skep.jdbc.error.Errors;
import java.sql.SQLException;

/** Writes text so that a server reads exactly that text, whatever it holds. */
public final class Quoting {
    private Quoting() {}

    public static String string(String text) {
        StringBuilder sql = new StringBuilder(text.length() + 2).append('\'');
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            // Hive strips comments line by line before it parses, and takes a quote after any backslash for escaped.
            if (character < ' ' || (character == '\\' && i == text.length() - 1)) {
                sql.append('\\')
                        .append(character >> 6)
                        .append((character >> 3) & 7)
                        .append(character & 7);
            } else if (character == '\'' || character == '\\' || (character == '{' && text.startsWith("$", i - 1))) {
                // The brace, because servers replace ${name} even inside a string.
                sql.append('\\').append(character);
            } else {
                sql.append(character);
            }
        }
        return sql.append('\'').toString();
    }

    public static String identifier(String name) throws SQLException {
        if (name.contains("${")) {
            throw Errors.invalidArgument("A name cannot hold ${, which the server would take for a variable.");
        }
        return '`' + name.replace("`", "``") + '`';
    }
}
