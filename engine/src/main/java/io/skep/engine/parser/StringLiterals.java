package io.skep.engine.parser;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;

/** Takes the quotes and escapes out of string literals. */
final class StringLiterals {
    /** What may follow a backslash to name a character by its number. */
    private static final Pattern CHARACTER_CODE = Pattern.compile("u\\p{XDigit}{4}|U\\p{XDigit}{8}|[01][0-7]{2}");

    private static final char END_OF_FILE = 26;

    private StringLiterals() {}

    /** Literals side by side are one string. */
    static String text(List<Token> literals) {
        return literals.stream().map(StringLiterals::text).collect(Collectors.joining());
    }

    static String text(Token literal) {
        String quoted = literal.getText();
        char quote = quoted.charAt(0);
        int end = quoted.length() - 1;
        if (quote == 'r' || quote == 'R') {
            return quoted.substring(2, end);
        }
        StringBuilder text = new StringBuilder(end);
        int at = 1;
        while (at < end) {
            char next = quoted.charAt(at);
            if (next == '\\') {
                at = appendEscape(quoted, at + 1, text);
            } else {
                text.append(next);
                at += next == quote ? 2 : 1;
            }
        }
        return text.toString();
    }

    /** Returns the place after the escape. */
    private static int appendEscape(String quoted, int at, StringBuilder text) {
        char kind = quoted.charAt(at);
        Matcher code = CHARACTER_CODE.matcher(quoted).region(at, quoted.length());
        if (code.lookingAt()) {
            int codePoint = Character.isDigit(kind)
                    ? Integer.parseInt(code.group(), 8)
                    : HexFormat.fromHexDigits(quoted, at + 1, code.end());
            text.appendCodePoint(Character.isValidCodePoint(codePoint) ? codePoint : '?');
            return code.end();
        }
        switch (kind) {
            case '0' -> text.append('\0');
            case 'b' -> text.append('\b');
            case 'n' -> text.append('\n');
            case 'r' -> text.append('\r');
            case 't' -> text.append('\t');
            case 'Z' -> text.append(END_OF_FILE);
            // These keep their backslash, so that LIKE sees it.
            case '%', '_' -> text.append('\\').append(kind);
            default -> text.append(kind);
        }
        return at + 1;
    }
}
