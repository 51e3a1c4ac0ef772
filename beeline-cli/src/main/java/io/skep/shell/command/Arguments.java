package io.skep.shell.command;

import io.skep.shell.session.ShellException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What follows the name of a command: words, which quotes may hold together, and perhaps a semicolon. */
final class Arguments {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"(?!\\S)|'([^']*)'(?!\\S)|\\S+");

    private final Command command;
    private final String text;
    private final List<String> words;

    Arguments(Command command, String text) {
        this.command = command;
        this.text = text.strip();
        this.words = WORD.matcher(withoutSemicolon())
                .results()
                .map(match -> match.group(match.group(1) != null ? 1 : match.group(2) != null ? 2 : 0))
                .toList();
    }

    /** All of it, as it was typed. */
    String text() {
        if (text.isEmpty()) {
            throw misuse();
        }
        return text;
    }

    String sql() {
        if (words.isEmpty()) {
            throw misuse();
        }
        return withoutSemicolon();
    }

    List<String> words() {
        return words;
    }

    String required(int index) {
        return optional(index).orElseThrow(this::misuse);
    }

    Optional<String> optional(int index) {
        return index < words.size() ? Optional.of(words.get(index)) : Optional.empty();
    }

    /** Does not repeat the arguments, of which one may be a password. */
    ShellException misuse() {
        return new ShellException("Usage: " + command.usage());
    }

    private String withoutSemicolon() {
        return text.endsWith(";") ? text.substring(0, text.length() - 1) : text;
    }
}
