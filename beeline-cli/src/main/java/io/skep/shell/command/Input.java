package io.skep.shell.command;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a script's lines come from, and the answers to the shell's questions. */
public interface Input {
    enum Origin {
        /** The text of {@code -e}. */
        ARGUMENT,
        FILE,
        PIPE,
        TERMINAL;

        /** Whether an error stops the whole script, or only the rest of the line. */
        boolean stopsAtError() {
            return this == ARGUMENT || this == FILE;
        }

        boolean isEchoed() {
            return this == FILE || this == PIPE;
        }
    }

    Origin origin();

    /** What messages call it. */
    String name();

    /** The next line, or from a terminal all the lines of an entry. Null at the end. */
    @Nullable
    String read();

    /** How many lines have been read. */
    int lineNumber();

    String ask(String question);

    /** The answer is neither shown nor kept. */
    String askInSecret(String question);

    default List<String> history() {
        return List.of();
    }
}
