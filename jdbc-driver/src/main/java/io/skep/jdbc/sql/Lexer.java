package io.skep.jdbc.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a statement as Spark SQL does, as far as quotes and comments go. What is left open reaches to the end. */
public final class Lexer {
    private final String sql;
    private int at;
    private int depth;

    private Lexer(String sql) {
        this.sql = sql;
    }

    static List<Token> tokens(String sql) {
        Lexer lexer = new Lexer(sql);
        List<Token> tokens = new ArrayList<>();
        for (Token token = lexer.next(); token != null; token = lexer.next()) {
            tokens.add(token);
        }
        return tokens;
    }

    public static boolean startsWith(String sql, String... words) {
        Token first = new Lexer(sql).next();
        return first != null && first.is(words);
    }

    /** Whether the statement is a SELECT or the like, which gives rows and changes nothing. */
    public static boolean isQuery(String sql) {
        return startsWith(sql, "SELECT", "VALUES", "TABLE", "(", "WITH", "FROM")
                && tokens(sql).stream().noneMatch(token -> token.is("INSERT", "MERGE", "UPDATE", "DELETE"));
    }

    /** The statements of a script, without their semicolons. */
    public static List<String> statements(String script) {
        List<String> statements = new ArrayList<>();
        int start = -1;
        int end = -1;
        for (Token token : tokens(script)) {
            if (!token.is(";")) {
                start = start < 0 ? token.start() : start;
                end = token.end();
            } else if (start >= 0) {
                statements.add(script.substring(start, end));
                start = -1;
            }
        }
        if (start >= 0) {
            statements.add(script.substring(start, end));
        }
        return statements;
    }

    private @Nullable Token next() {
        skipBlanksAndComments();
        if (at >= sql.length()) {
            return null;
        }
        int start = at;
        char first = sql.charAt(at++);
        if (first == '\'' || first == '"' || first == '`') {
            skipPast(first, first != '`');
        } else if ((first == 'r' || first == 'R') && (sql.startsWith("'", at) || sql.startsWith("\"", at))) {
            skipPast(sql.charAt(at++), false);
        } else if (isWordPart(first)) {
            while (at < sql.length() && isWordPart(sql.charAt(at))) {
                at++;
            }
        } else if (first == '(') {
            return new Token(sql, start, at, depth++);
        } else if (first == ')') {
            depth--;
        }
        return new Token(sql, start, at, depth);
    }

    /** A doubled quote needs no care: it closes one token and opens the next. */
    private void skipPast(char quote, boolean hasEscapes) {
        while (at < sql.length() && sql.charAt(at) != quote) {
            at += hasEscapes && sql.charAt(at) == '\\' ? 2 : 1;
        }
        at = Math.min(at + 1, sql.length());
    }

    private void skipBlanksAndComments() {
        while (at < sql.length()) {
            if (isBlank(sql.charAt(at))) {
                at++;
            } else if (sql.startsWith("--", at)) {
                while (at < sql.length() && sql.charAt(at) != '\n' && sql.charAt(at) != '\r') {
                    at += sql.startsWith("\\\n", at) ? 2 : 1;
                }
            } else if (sql.startsWith("/*", at)) {
                skipBlockComment();
            } else {
                return;
            }
        }
    }

    /** Comments nest, but a hint inside one opens nothing. */
    private void skipBlockComment() {
        at += 2;
        int open = 1;
        while (at < sql.length() && open > 0) {
            if (sql.startsWith("*/", at)) {
                open--;
                at += 2;
            } else if (sql.startsWith("/*", at) && !sql.startsWith("/*+", at)) {
                open++;
                at += 2;
            } else {
                at++;
            }
        }
    }

    private static boolean isBlank(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }

    private static boolean isWordPart(char character) {
        return character == '_' || Character.isLetterOrDigit(character) || (character > 0xA0 && !isBlank(character));
    }
}
