package io.skep.shell.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Cuts a script into entries, a line at a time. A statement loses the comments before it and its line comments, but
 * keeps its lines and columns, so that the place in a server's error can be found again.
 */
public final class Splitter {
    private static final Map<String, String> COMMANDS_OF_BARE_WORDS =
            Map.of("help", "!help", "?", "!help", "quit", "!quit", "exit", "!quit");
    private static final String SOURCE = "source ";

    private final StringBuilder statement = new StringBuilder();
    private Lexer lexer = new Lexer();
    private int firstLine;

    /** Gives the entries that end on this line. */
    public List<Entry> add(String line, int number, String delimiter) {
        if (!isPending() && COMMANDS_OF_BARE_WORDS.containsKey(line.strip().toLowerCase(Locale.ROOT))) {
            return List.of(entryOf(line.strip(), number));
        }
        List<Entry> entries = new ArrayList<>();
        if (!isPending()) {
            firstLine = number;
        }
        for (Token token : lexer.scan(line + "\n", delimiter)) {
            if (statement.isEmpty() && token.isBlank()) {
                continue;
            }
            if (statement.isEmpty()) {
                firstLine = number;
            }
            switch (token.kind()) {
                case COMMAND -> entries.add(new Entry.Command(token.text().strip(), number));
                case DELIMITER -> entries.addAll(takeStatement());
                case ESCAPED_DELIMITER -> statement.append(delimiter);
                case LINE_COMMENT -> {}
                default -> statement.append(token.text());
            }
        }
        return entries;
    }

    /** Whether a statement or a comment has begun and not ended. */
    public boolean isPending() {
        return !statement.isEmpty() || lexer.isInComment();
    }

    /** Ends the script, whose last statement needs no delimiter. The splitter can then take another. */
    public List<Entry> finish() {
        boolean inComment = lexer.isInComment();
        lexer = new Lexer();
        List<Entry> last = takeStatement();
        return inComment ? List.of(new Entry.UnclosedComment("/*", firstLine)) : last;
    }

    private List<Entry> takeStatement() {
        String text = statement.toString().stripTrailing();
        statement.setLength(0);
        return text.isEmpty() ? List.of() : List.of(entryOf(text, firstLine));
    }

    /** Hive's and Spark's own shells take a few commands in the form of statements. */
    private static Entry entryOf(String text, int line) {
        if (text.regionMatches(true, 0, SOURCE, 0, SOURCE.length())) {
            return new Entry.Command("!run " + text.substring(SOURCE.length()), line);
        }
        String command = COMMANDS_OF_BARE_WORDS.get(text.toLowerCase(Locale.ROOT));
        return command == null ? new Entry.Sql(text, line) : new Entry.Command(command, line);
    }
}
