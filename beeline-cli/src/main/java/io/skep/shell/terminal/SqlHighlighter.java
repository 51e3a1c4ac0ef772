package io.skep.shell.terminal;

import io.skep.shell.script.Lexer;
import io.skep.shell.script.Secrets;
import io.skep.shell.script.Token;
import java.util.function.Supplier;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colors the entry as it is typed, and stars the password of a login. */
final class SqlHighlighter extends DefaultHighlighter {
    private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;

    private final Supplier<String> delimiter;
    private final boolean colors = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();

    SqlHighlighter(Supplier<String> delimiter) {
        this.delimiter = delimiter;
    }

    /** During a search, JLine's own marking of the match matters more. */
    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        return reader.getSearchTerm() != null ? super.highlight(reader, buffer) : highlight(buffer);
    }

    AttributedString highlight(String buffer) {
        AttributedStringBuilder styled = new AttributedStringBuilder();
        for (Token token : new Lexer().scan(buffer, delimiter.get())) {
            String text = token.kind() == Token.Kind.COMMAND ? Secrets.maskWhileTyping(token.text()) : token.text();
            styled.append(text.replaceAll("[\\p{Cntrl}&&[^\\n\\t]]", "?"), colors ? styleOf(token) : PLAIN);
        }
        return styled.toAttributedString();
    }

    private static AttributedStyle styleOf(Token token) {
        return switch (token.kind()) {
            case WORD -> Keywords.contains(token.text()) ? PLAIN.bold().foreground(AttributedStyle.BLUE) : PLAIN;
            case NUMBER -> PLAIN.foreground(AttributedStyle.MAGENTA);
            case STRING -> PLAIN.foreground(AttributedStyle.GREEN);
            case QUOTED_NAME -> PLAIN.foreground(AttributedStyle.CYAN);
            case LINE_COMMENT, BLOCK_COMMENT -> PLAIN.faint();
            case COMMAND -> PLAIN.bold();
            case SYMBOL, SPACE, DELIMITER, ESCAPED_DELIMITER -> PLAIN;
        };
    }
}
