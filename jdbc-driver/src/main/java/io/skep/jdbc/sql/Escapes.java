package io.skep.jdbc.sql;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Rewrites JDBC's escapes, such as <code>{d '2024-02-29'}</code> and <code>{fn ucase(x)}</code>, as plain SQL. */
public final class Escapes {
    private static final Map<String, String> KEYWORDS = Map.of(
            "d", "DATE", "ts", "TIMESTAMP", "t", "TIME", "fn", "", "oj", "", "escape", "ESCAPE", "limit", "LIMIT");

    private Escapes() {}

    /** Braces of any other kind stay, as do all in a SET, whose value is free text. */
    public static String translate(String sql, Dialect dialect) throws SQLException {
        if (sql.indexOf('{') < 0 || Lexer.startsWith(sql, "SET", "ADD")) {
            return sql;
        }
        List<Token> tokens = Lexer.tokens(sql);
        StringBuilder plain = new StringBuilder();
        Deque<Boolean> opensEscape = new ArrayDeque<>();
        int copied = 0;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.is("{")) {
                boolean isVariable = sql.startsWith("$", token.start() - 1);
                Token word = tokens.get(Math.min(i + 1, tokens.size() - 1));
                String keyword = isVariable ? null : KEYWORDS.get(word.text().toLowerCase(Locale.ROOT));
                opensEscape.push(keyword != null);
                if (keyword != null) {
                    boolean staysText = keyword.equals("TIME") && !dialect.hasTimes();
                    plain.append(sql, copied, token.start()).append(' ').append(staysText ? "" : keyword);
                    copied = word.end();
                }
            } else if (token.is("}") && !opensEscape.isEmpty() && opensEscape.pop()) {
                plain.append(sql, copied, token.start()).append(' ');
                copied = token.end();
            }
        }
        return opensEscape.isEmpty() ? plain.append(sql, copied, sql.length()).toString() : sql;
    }
}
