package io.skep.jdbc.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.jdbc.error.Errors;
import java.sql.SQLException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes text so that a server reads exactly that text, whatever it holds. */
public final class Quoting {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([0-7]{3})|(.))");
    private static final char[] HEX_DIGITS = "0123456789ABCDEF".toCharArray();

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

    /** Hive has no binary literal. */
    static String binary(byte[] bytes) {
        StringBuilder sql = new StringBuilder("unhex('");
        for (byte each : bytes) {
            sql.append(HEX_DIGITS[(each >> 4) & 0xF]).append(HEX_DIGITS[each & 0xF]);
        }
        return sql.append("')").toString();
    }

    /** For a session that reads no escapes, spells those strings of {@link #string} that have any as bytes. */
    public static String adapt(String expression, Dialect dialect) throws SQLException {
        if (expression.indexOf('\\') < 0 || dialect.readsEscapes()) {
            return expression;
        }
        StringBuilder adapted = new StringBuilder();
        int copied = 0;
        for (Token token : Lexer.tokens(expression)) {
            if (token.text().indexOf('\\') >= 0) {
                String escaped = expression.substring(token.start() + 1, token.end() - 1);
                String text = ESCAPE.matcher(escaped).replaceAll(Quoting::unescape);
                adapted.append(expression, copied, token.start());
                adapted.append("CAST(").append(binary(text.getBytes(UTF_8))).append(" AS STRING)");
                copied = token.end();
            }
        }
        return adapted.append(expression, copied, expression.length()).toString();
    }

    private static String unescape(MatchResult escape) {
        String octal = escape.group(1);
        return Matcher.quoteReplacement(
                octal == null ? escape.group(2) : Character.toString(Integer.parseInt(octal, 8)));
    }

    public static String identifier(String name) throws SQLException {
        if (name.contains("${")) {
            throw Errors.invalidArgument("A name cannot hold ${, which the server would take for a variable.");
        }
        return '`' + name.replace("`", "``") + '`';
    }
}
