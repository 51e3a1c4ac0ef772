package io.skep.shell.session;

import io.skep.shell.format.OutputFormat;
import java.text.DecimalFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What {@code --name=value} and {@code !set name value} can change. The names are Apache beeline's. */
public enum Option {
    OUTPUT_FORMAT("outputformat", Kind.FORMAT, "table", "How rows are printed"),
    SHOW_HEADER("showHeader", Kind.SWITCH, "true", "Print the names of the columns"),
    HEADER_INTERVAL("headerInterval", Kind.COUNT, "100", "Rows of a table between two headers; 0 for one header"),
    INCREMENTAL("incremental", Kind.SWITCH, "true", "Print a table block by block, rather than hold all its rows"),
    INCREMENTAL_BUFFER_ROWS("incrementalBufferRows", Kind.COUNT, "1000", "The rows in such a block"),
    MAX_COLUMN_WIDTH("maxColumnWidth", Kind.COUNT, "50", "The widest that a table's column is padded"),
    TRUNCATE_TABLE("truncateTable", Kind.SWITCH, "false", "Cut a table's lines at maxWidth"),
    MAX_WIDTH("maxWidth", Kind.COUNT, "0", "That width; 0 for the terminal's, or else 80"),
    COLOR("color", Kind.SWITCH, "false", "Color a table's rules and header"),
    NULL_EMPTY_STRING("nullemptystring", Kind.SWITCH, "false", "Print nothing for NULL"),
    NUMBER_FORMAT("numberFormat", Kind.NUMBER_PATTERN, "default", "A DecimalFormat pattern for numbers"),
    ESCAPE_CRLF("escapeCRLF", Kind.SWITCH, "false", "Print line breaks in values as \\r and \\n"),
    BINARY_AS_TEXT("convertBinaryArrayToString", Kind.SWITCH, "true", "Print BINARY as UTF-8 text, or else as Base64"),
    DSV_DELIMITER("delimiterForDSV", Kind.CHARACTER, "|", "What stands between values in the dsv format"),
    DISABLE_QUOTING("disableQuotingForSV", Kind.SWITCH, "true", "Leave values unquoted in csv2, tsv2 and dsv"),
    DELIMITER("delimiter", Kind.WORD, ";", "What ends a statement"),
    MULTI_LINE("allowMultiLineCommand", Kind.SWITCH, "true", "Let a statement go on past the end of its line"),
    FORCE("force", Kind.SWITCH, "false", "Go on with a script after an error"),
    TIMEOUT("timeout", Kind.INTEGER, "-1", "Seconds that a statement may take, if above 0"),
    FETCH_SIZE("fetchSize", Kind.INTEGER, "-1", "Rows to fetch at a time, if above 0"),
    SILENT("silent", Kind.SWITCH, "false", "Print only results and errors"),
    VERBOSE("verbose", Kind.SWITCH, "false", "Print the stack trace of an error"),
    SHOW_ELAPSED_TIME("showElapsedTime", Kind.SWITCH, "true", "Print how long each statement took"),
    SHOW_WARNINGS("showWarnings", Kind.SWITCH, "false", "Print the driver's warnings"),
    SHOW_NESTED_ERRORS("showNestedErrs", Kind.SWITCH, "false", "Print the causes of an error"),
    SHOW_DATABASE("showDbInPrompt", Kind.SWITCH, "false", "Name the current database in the prompt"),
    AUTO_COMMIT("autoCommit", Kind.SWITCH, "true", "Commit after each statement, where there are transactions"),
    ISOLATION("isolation", Kind.ISOLATION, "default", "The isolation level of new connections"),
    HISTORY_FILE("historyFile", Kind.TEXT, "", "Where the history is kept, if not in ~/.beeline/skep-history"),
    MAX_HISTORY_ROWS("maxHistoryRows", Kind.COUNT, "500", "How many entries the history keeps"),
    AUTO_SAVE("autosave", Kind.SWITCH, "false", "Save the options whenever one is set"),
    LAST_URL("lastConnectedUrl", Kind.TEXT, "", "Where -r and !reconnect go");

    private enum Kind {
        SWITCH,
        COUNT,
        INTEGER,
        CHARACTER,
        WORD,
        TEXT,
        NUMBER_PATTERN,
        FORMAT,
        ISOLATION
    }

    private final String key;
    private final Kind kind;
    private final String defaultValue;
    private final String meaning;

    Option(String key, Kind kind, String defaultValue, String meaning) {
        this.key = key;
        this.kind = kind;
        this.defaultValue = defaultValue;
        this.meaning = meaning;
    }

    public static Optional<Option> named(String name) {
        return Arrays.stream(values())
                .filter(option -> option.key.equalsIgnoreCase(name))
                .findFirst();
    }

    public String key() {
        return key;
    }

    public String defaultValue() {
        return defaultValue;
    }

    public String meaning() {
        return meaning;
    }

    /** The values that it takes, or none if they cannot be listed. */
    public List<String> choices() {
        return switch (kind) {
            case SWITCH -> List.of("true", "false");
            case FORMAT -> OutputFormat.names();
            case ISOLATION -> Isolation.names();
            default -> List.of();
        };
    }

    /** Gives the value in its usual spelling, or refuses it. */
    String check(String value) {
        return switch (kind) {
            case SWITCH ->
                switch (value.toLowerCase(Locale.ROOT)) {
                    case "true", "on", "yes", "1" -> "true";
                    case "false", "off", "no", "0" -> "false";
                    default -> throw refusal(value, "true or false");
                };
            case FORMAT, ISOLATION ->
                choices().stream()
                        .filter(choice -> choice.equalsIgnoreCase(value) || value.equalsIgnoreCase(choice + "s"))
                        .findFirst()
                        .orElseThrow(() -> refusal(value, "one of " + String.join(", ", choices())));
            case COUNT -> matching(value, "\\d{1,9}", "a whole number of 0 or more");
            case INTEGER -> matching(value, "-?\\d{1,9}", "a whole number");
            case CHARACTER -> matching(value.equals("\\t") ? "\t" : value, "[\\x{0}-\\x{FFFF}]", "one character");
            case WORD -> matching(value, "[^\\s'\"`]+", "text without spaces or quotes");
            case NUMBER_PATTERN -> numberPattern(value);
            case TEXT -> value;
        };
    }

    private String matching(String value, String regex, String wanted) {
        if (!value.matches(regex)) {
            throw refusal(value, wanted);
        }
        return value;
    }

    private String numberPattern(String value) {
        try {
            new DecimalFormat().applyPattern(value);
            return value;
        } catch (IllegalArgumentException malformed) {
            throw refusal(value, "a pattern such as #,##0.00");
        }
    }

    private ShellException refusal(String value, String wanted) {
        return new ShellException("The option %s takes %s, not '%s'.".formatted(key, wanted, value));
    }
}
