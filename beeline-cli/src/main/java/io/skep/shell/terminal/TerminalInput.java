package io.skep.shell.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.shell.command.Input;
import io.skep.shell.session.Option;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** A person at a terminal. The terminal is opened when they are first asked for something. */
public final class TerminalInput implements Input, AutoCloseable {
    private static final int INTERRUPTED = 130;

    private final Session session;
    private final Names names;
    private Supplier<Set<String>> commandNames = Set::of;
    private @Nullable Terminal terminal;
    private volatile @Nullable LineReader editor;
    private int lineNumber;

    public TerminalInput(Session session) {
        this.session = session;
        this.names = new Names(session.connections());
    }

    public void completeCommands(Supplier<Set<String>> commands) {
        commandNames = commands;
    }

    @Override
    public Origin origin() {
        return Origin.TERMINAL;
    }

    @Override
    public String name() {
        return "the terminal";
    }

    @Override
    public @Nullable String read() {
        // Whatever ran since the last prompt may have changed the catalog.
        names.forget();
        String prompt = session.prompt().replace("%", "%%");
        while (true) {
            try {
                String text = editor().readLine(prompt);
                lineNumber++;
                return text;
            } catch (UserInterruptException dropped) {
                // Ctrl-C gives up the text so far.
            } catch (EndOfFileException end) {
                return null;
            }
        }
    }

    @Override
    public int lineNumber() {
        return lineNumber;
    }

    @Override
    public String ask(String question) {
        return ask(question, null);
    }

    @Override
    public String askInSecret(String question) {
        return ask(question, '\0');
    }

    @Override
    public List<String> history() {
        List<String> lines = new ArrayList<>();
        if (editor != null) {
            editor.getHistory().forEach(entry -> lines.add(entry.line()));
        }
        return lines;
    }

    @Override
    public void close() {
        try {
            if (terminal != null) {
                terminal.close();
            }
        } catch (IOException gone) {
            // A terminal that has hung up needs no restoring.
        }
    }

    /** A reader of its own keeps the answer out of the history. */
    private String ask(String question, @Nullable Character mask) {
        try {
            return new Editor(terminal()).readLine(question.replace("%", "%%"), mask);
        } catch (UserInterruptException | EndOfFileException declined) {
            session.runner().cancel();
            throw new ShellException("No answer was given.");
        }
    }

    private LineReader editor() {
        if (editor == null) {
            Supplier<String> delimiter = () -> session.options().text(Option.DELIMITER);
            Editor made = new Editor(terminal());
            made.setParser(new EntryParser(session.options()));
            made.setCompleter(new SqlCompleter(names, commandNames.get(), delimiter));
            made.setHighlighter(new SqlHighlighter(delimiter));
            SafeHistory.install(made, session);
            editor = made;
        }
        return editor;
    }

    /**
     * The first Ctrl-C cancels, and a second is for a server that does not answer. With no prompt to return to, the
     * shell ends as it would if JLine had not taken the signal over.
     */
    private void interrupt() {
        if (editor == null) {
            System.exit(INTERRUPTED);
        } else if (session.runner().isCancelled()) {
            session.runner().abandon();
        } else {
            session.runner().cancel();
        }
    }

    private Terminal terminal() {
        if (terminal == null) {
            try {
                Terminal opened = TerminalBuilder.builder()
                        .system(true)
                        .systemOutput(TerminalBuilder.SystemOutput.SysErrOrSysOut)
                        .encoding(UTF_8)
                        .ffm(false)
                        .dumb(true)
                        .build();
                session.output().measureWith(opened::getWidth);
                opened.handle(Terminal.Signal.INT, signal -> interrupt());
                terminal = opened;
            } catch (IOException failure) {
                throw ShellException.cannot("open the terminal", failure);
            }
        }
        return terminal;
    }
}
