package io.skep.shell.script;

import io.skep.shell.script.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds the strings, quoted names, comments and delimiters of Spark SQL, and the shell's commands between them. It
 * takes a script in whole lines, and remembers what the last one left open.
 */
public final class Lexer {
    private static final char NO_QUOTE = 0;

    /** These take paths and bare values, in which a comment needs a space before it: {@code SET in=/data/*}. */
    private static final Set<String> FREE_TEXT_STATEMENTS = Set.of("set", "add", "dfs", "list");

    private char openQuote = NO_QUOTE;
    private boolean backslashEscapes;
    private int commentDepth;
    private boolean inStatement;
    private boolean inFreeText;

    private String text = "";
    private int position;

    public List<Token> scan(String lines, String delimiter) {
        text = lines;
        position = 0;
        List<Token> tokens = new ArrayList<>();
        while (position < text.length()) {
            int start = position;
            Token token = new Token(advance(delimiter), text.substring(start, position));
            follow(token);
            tokens.add(token);
        }
        return tokens;
    }

    public boolean isInComment() {
        return commentDepth > 0;
    }

    private void follow(Token token) {
        if (token.kind() == Kind.DELIMITER) {
            inStatement = false;
            inFreeText = false;
        } else if (!inStatement && !token.isBlank() && token.kind() != Kind.COMMAND) {
            inStatement = true;
            inFreeText = FREE_TEXT_STATEMENTS.contains(token.text().toLowerCase(Locale.ROOT));
        }
    }

    private Kind advance(String delimiter) {
        if (openQuote != NO_QUOTE) {
            return restOfQuote();
        }
        if (commentDepth > 0) {
            return restOfComment();
        }
        char first = text.charAt(position);
        if (isSpace(first)) {
            do {
                position++;
            } while (position < text.length() && isSpace(text.charAt(position)));
            return Kind.SPACE;
        }
        if (first == '!' && !inStatement) {
            return restOfLine(Kind.COMMAND);
        }
        boolean mayOpenComment = !inFreeText || position == 0 || isSpace(text.charAt(position - 1));
        if ((mayOpenComment && text.startsWith("--", position)) || (first == '#' && isFirstOnLine())) {
            return restOfLine(Kind.LINE_COMMENT);
        }
        if (mayOpenComment && take("/*")) {
            commentDepth = 1;
            return restOfComment();
        }
        if (take(delimiter)) {
            return Kind.DELIMITER;
        }
        if (first == '\\' && take("\\" + delimiter)) {
            return Kind.ESCAPED_DELIMITER;
        }
        return quoteWordOrSymbol(first);
    }

    private Kind quoteWordOrSymbol(char first) {
        position++;
        if (first == '\'' || first == '"' || first == '`') {
            openQuote = first;
            backslashEscapes = first != '`';
            return restOfQuote();
        }
        if ((first == 'r' || first == 'R') && (take("'") || take("\""))) {
            openQuote = text.charAt(position - 1);
            backslashEscapes = false;
            return restOfQuote();
        }
        if (!isWordPart(first)) {
            return Kind.SYMBOL;
        }
        while (position < text.length() && isWordPart(text.charAt(position))) {
            position++;
        }
        return first >= '0' && first <= '9' ? Kind.NUMBER : Kind.WORD;
    }

    /** A doubled quote needs no care: it reads as two strings that touch. */
    private Kind restOfQuote() {
        Kind kind = openQuote == '`' ? Kind.QUOTED_NAME : Kind.STRING;
        while (openQuote != NO_QUOTE && position < text.length()) {
            char next = text.charAt(position++);
            if (next == openQuote) {
                openQuote = NO_QUOTE;
            } else if (next == '\\' && backslashEscapes && position < text.length()) {
                position++;
            }
        }
        return kind;
    }

    /** Comments nest, but a hint inside one opens nothing. */
    private Kind restOfComment() {
        while (commentDepth > 0 && position < text.length()) {
            if (take("*/")) {
                commentDepth--;
            } else if (!text.startsWith("/*+", position) && take("/*")) {
                commentDepth++;
            } else {
                position++;
            }
        }
        return Kind.BLOCK_COMMENT;
    }

    private Kind restOfLine(Kind kind) {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
        return kind;
    }

    private boolean isFirstOnLine() {
        int before = position - 1;
        while (before >= 0 && text.charAt(before) != '\n' && isSpace(text.charAt(before))) {
            before--;
        }
        return before < 0 || text.charAt(before) == '\n';
    }

    private boolean take(String expected) {
        boolean found = text.startsWith(expected, position);
        if (found) {
            position += expected.length();
        }
        return found;
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    public static boolean isWordPart(char c) {
        return c == '_' || Character.isLetterOrDigit(c) || Character.isSurrogate(c);
    }
}
