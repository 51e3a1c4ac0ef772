package io.skep.jdbc.sql;

/** A piece of a statement. Blanks and comments are none. */
final class Token {
    private final String sql;
    private final int start;
    private final int end;
    private final int depth;

    Token(String sql, int start, int end, int depth) {
        this.sql = sql;
        this.start = start;
        this.end = end;
        this.depth = depth;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** How many parentheses are open around it. A parenthesis is not inside itself. */
    int depth() {
        return depth;
    }

    String text() {
        return sql.substring(start, end);
    }

    /** Whether it is one of these words or symbols, in any case. A quoted token has its quotes, and so is none. */
    boolean is(String... texts) {
        for (String text : texts) {
            if (text.length() == end - start && sql.regionMatches(true, start, text, 0, text.length())) {
                return true;
            }
        }
        return false;
    }
}
