package io.skep.shell.command;

import io.skep.shell.command.Input.Origin;
import io.skep.shell.script.Entry;
import io.skep.shell.script.Secrets;
import io.skep.shell.script.Splitter;
import io.skep.shell.session.ErrorReport;
import io.skep.shell.session.Option;
import io.skep.shell.session.Program;
import io.skep.shell.session.Recording;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plays scripts, reports what fails in them, and counts the failures. */
public final class Interpreter implements AutoCloseable {
    /** Something whose failure is reported and counted. */
    public interface Step {
        void run() throws SQLException;
    }

    private static final int DEEPEST_SCRIPT = 32;

    private final Session session;
    private final Input user;
    private final Recording transcript = new Recording();
    private @Nullable Commands commands;
    private @Nullable List<String> batch;
    private int depth;
    private int failures;
    private boolean quit;

    /** @param user answers the shell's questions, whichever script they come up in */
    public Interpreter(Session session, Input user) {
        this.session = session;
        this.user = user;
    }

    /** Gives whether all of it worked. */
    public boolean play(Input input) {
        int failuresBefore = failures;
        attempt(() -> playToEnd(input));
        return failures == failuresBefore;
    }

    public boolean playFile(Path file) {
        return attempt(() -> {
            if (depth >= DEEPEST_SCRIPT) {
                throw new ShellException(file + " is nested " + depth + " scripts deep. Does it run itself?");
            }
            try (ScriptInput input = ScriptInput.ofFile(file)) {
                playToEnd(input);
            }
        });
    }

    /** Gives whether the step, and all that it played, worked. */
    public boolean attempt(Step step) {
        return attempt(step, "");
    }

    public int failures() {
        return failures;
    }

    public boolean hasQuit() {
        return quit;
    }

    public Set<String> commandNames() {
        return commands().names();
    }

    @Override
    public void close() {
        attempt(transcript::stop);
        attempt(session.output().recording()::stop);
        if (batch != null && !batch.isEmpty()) {
            report(new ShellException("The batch was not run. A second !batch runs it."), "");
        }
    }

    Input user() {
        return user;
    }

    Recording transcript() {
        return transcript;
    }

    void quit() {
        quit = true;
    }

    /** Starts to collect statements, or runs those collected. */
    void toggleBatch() {
        List<String> collected = batch;
        batch = collected == null ? new ArrayList<>() : null;
        if (collected == null) {
            session.output().info("Collecting statements. A second !batch runs them.");
            return;
        }
        for (String sql : collected) {
            if (!runSql(sql)) {
                return;
            }
        }
    }

    boolean runSql(String sql) {
        if (batch != null) {
            return batch.add(sql);
        }
        return attempt(() -> session.runner().run(session.connections().current(), sql), sql);
    }

    private void playToEnd(Input input) {
        Splitter splitter = new Splitter();
        depth++;
        try {
            for (String text = input.read(); text != null; text = quit ? null : input.read()) {
                if (input.origin() == Origin.TERMINAL) {
                    session.runner().resume();
                }
                boolean wentOn = playLines(text, splitter, input);
                if (!wentOn && input.origin() != Origin.TERMINAL) {
                    if (input.origin().stopsAtError() || session.runner().isCancelled()) {
                        return;
                    }
                }
            }
            playEntries(splitter.finish(), input);
        } finally {
            depth--;
        }
    }

    /** Gives false if an error or a cancel stopped it. */
    private boolean playLines(String text, Splitter splitter, Input input) {
        boolean endsAtEachLine =
                input.origin() != Origin.ARGUMENT && !session.options().isOn(Option.MULTI_LINE);
        for (String line : text.split("\n", -1)) {
            String delimiter = session.options().text(Option.DELIMITER);
            List<Entry> entries = new ArrayList<>(splitter.add(line, input.lineNumber(), delimiter));
            if (endsAtEachLine) {
                entries.addAll(splitter.finish());
            }
            if (!playEntries(entries, input)) {
                if (input.origin() == Origin.TERMINAL) {
                    splitter.finish();
                }
                return false;
            }
        }
        return true;
    }

    private boolean playEntries(List<Entry> entries, Input input) {
        for (Entry entry : entries) {
            if (quit) {
                break;
            }
            boolean played = attempt(() -> play(entry, input));
            boolean worked = attempt(this::flush) && played;
            if (session.runner().isCancelled()) {
                return false;
            }
            if (!worked && !session.options().isOn(Option.FORCE)) {
                if (input.origin() == Origin.FILE) {
                    session.output().info("Stopped at line " + entry.line() + " of " + input.name() + ".");
                }
                return false;
            }
        }
        return true;
    }

    private void play(Entry entry, Input input) throws SQLException {
        String place = input.origin() == Origin.ARGUMENT ? "-e" : "line " + entry.line() + " of " + input.name();
        if (entry.text().contains(ScriptInput.UNDECODABLE)) {
            throw new ShellException("The statement at " + place + " is not UTF-8. Convert the script, as with iconv.");
        }
        boolean wasTranscribing = transcript.isOn();
        switch (entry) {
            case Entry.Sql sql -> {
                String text = sql.text() + session.options().text(Option.DELIMITER);
                echo(text, input);
                transcribe(text, wasTranscribing);
                runSql(sql.text());
            }
            case Entry.Command command -> {
                echo(command.text(), input);
                commands().run(command.text());
                transcribe(command.text(), wasTranscribing);
            }
            case Entry.UnclosedComment comment ->
                throw new ShellException("A comment at or after " + place + " has no */, so the rest was not run.");
        }
    }

    private void flush() {
        session.output().flush();
        session.output().recording().flush();
        transcript.flush();
    }

    private void echo(String text, Input input) {
        boolean shown = input.origin().isEchoed()
                && !session.options().isOn(Option.SILENT)
                && (session.program() == Program.BEELINE || session.options().isOn(Option.VERBOSE));
        if (shown) {
            session.output().message(session.prompt() + Secrets.mask(text));
        } else if (input.origin() == Origin.TERMINAL
                && session.output().recording().isOn()) {
            session.output().recording().add(session.prompt() + Secrets.mask(text));
        }
    }

    /** What a nested script holds is left out, since the {@code !run} that plays it is kept. */
    private void transcribe(String text, boolean wasTranscribing) {
        if (wasTranscribing && depth == 1) {
            transcript.add(Secrets.forReplay(text));
        }
    }

    private boolean attempt(Step step, String sql) {
        int failuresBefore = failures;
        try {
            step.run();
        } catch (SQLException | ShellException failure) {
            report(failure, sql);
            return false;
        }
        return failures == failuresBefore;
    }

    /** A user who cancels at the terminal has what they asked for, so that is no failure. */
    private void report(Exception failure, String sql) {
        if (session.runner().isCancelled() && user.origin() == Origin.TERMINAL) {
            session.output().message("Cancelled.");
            return;
        }
        failures++;
        ErrorReport.lines(failure, sql, session.options()).forEach(session.output()::message);
    }

    /** Made on first use, since most runs have no command. */
    private Commands commands() {
        if (commands == null) {
            commands = new Commands(session, this);
        }
        return commands;
    }
}
