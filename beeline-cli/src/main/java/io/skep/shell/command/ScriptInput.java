package io.skep.shell.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.shell.session.ShellException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A script in UTF-8. As in Apache beeline, its next line is the answer to a question. */
public final class ScriptInput implements Input, AutoCloseable {
    /** Stands for bytes that are not UTF-8. They do no harm in a comment, so only the interpreter can judge them. */
    static final String UNDECODABLE = "\uFFFF";

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final Origin origin;
    private final String name;
    private final BufferedReader reader;
    private int lineNumber;

    private ScriptInput(Origin origin, String name, Reader reader) {
        this.origin = origin;
        this.name = name;
        this.reader = new BufferedReader(reader);
    }

    public static ScriptInput ofArgument(String text) {
        return new ScriptInput(Origin.ARGUMENT, "-e", new StringReader(text));
    }

    public static ScriptInput ofPipe(InputStream in) {
        return new ScriptInput(Origin.PIPE, "the standard input", decode(in));
    }

    public static ScriptInput ofFile(Path file) {
        try {
            return new ScriptInput(Origin.FILE, file.toString(), decode(Files.newInputStream(file)));
        } catch (IOException failure) {
            throw ShellException.cannot("read " + file, failure);
        }
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public @Nullable String read() {
        try {
            String line = reader.readLine();
            if (line == null) {
                return null;
            }
            lineNumber++;
            return lineNumber == 1 && line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
        } catch (IOException failure) {
            throw ShellException.cannot("read " + name, failure);
        }
    }

    @Override
    public int lineNumber() {
        return lineNumber;
    }

    /** A statement that was taken for an answer would be skipped without a word. */
    @Override
    public String ask(String question) {
        String answer = read();
        if (answer != null && answer.strip().matches("!\\w+ .*|\\w+\\s.*;")) {
            throw new ShellException("Line %d of %s must answer \"%s\", but holds a statement. An empty line will do."
                    .formatted(lineNumber, name, question.replaceFirst(":? $", "")));
        }
        return answer == null ? "" : answer;
    }

    @Override
    public String askInSecret(String question) {
        return ask(question);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException failure) {
            throw ShellException.cannot("close " + name, failure);
        }
    }

    private static Reader decode(InputStream in) {
        CharsetDecoder decoder =
                UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith(UNDECODABLE);
        return new InputStreamReader(in, decoder);
    }
}
