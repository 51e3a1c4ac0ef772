package io.skep.shell.terminal;

import io.skep.shell.script.Lexer;
import io.skep.shell.script.Splitter;
import io.skep.shell.session.Option;
import io.skep.shell.session.Options;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the editor whether Enter ends the entry or adds a line to it, and which word is to be completed. */
final class EntryParser implements Parser {
    private final Options options;

    EntryParser(Options options) {
        this.options = options;
    }

    @Override
    public ParsedLine parse(String text, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && options.isOn(Option.MULTI_LINE) && !isComplete(text)) {
            throw new EOFError(-1, -1, "The statement has no delimiter yet");
        }
        boolean isCommand = text.stripLeading().startsWith("!");
        int start = cursor;
        while (start > 0 && belongsToWord(text.charAt(start - 1), isCommand)) {
            start--;
        }
        return new WordAtCursor(text, cursor, text.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    private boolean isComplete(String text) {
        Splitter splitter = new Splitter();
        text.lines().forEach(line -> splitter.add(line, 1, options.text(Option.DELIMITER)));
        return !splitter.isPending();
    }

    private static boolean belongsToWord(char c, boolean isCommand) {
        return isCommand ? !Character.isWhitespace(c) : Lexer.isWordPart(c) || c == '.' || c == '`';
    }

    private record WordAtCursor(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
