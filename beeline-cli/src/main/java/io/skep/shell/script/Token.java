package io.skep.shell.script;

/** A piece of a script. The texts of a script's tokens add up to the script. */
public record Token(Kind kind, String text) {
    public enum Kind {
        WORD,
        NUMBER,
        STRING,
        QUOTED_NAME,
        SYMBOL,
        SPACE,
        LINE_COMMENT,
        BLOCK_COMMENT,
        DELIMITER,
        /** The delimiter after a backslash, which ends nothing. */
        ESCAPED_DELIMITER,
        /** From a {@code !} where a statement could start, to the end of the line. */
        COMMAND
    }

    public boolean isBlank() {
        return kind == Kind.SPACE || kind == Kind.LINE_COMMENT || kind == Kind.BLOCK_COMMENT;
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }

    /** The text without its backquotes. */
    public String name() {
        return kind == Kind.QUOTED_NAME ? text.replaceAll("^`|`$", "") : text;
    }
}
