package io.skep.shell.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.shell.session.Recording;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import io.skep.shell.session.UserFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;

/** Running, recording and ending scripts. */
final class ScriptCommands {
    private final Session session;
    private final Interpreter interpreter;

    ScriptCommands(Session session, Interpreter interpreter) {
        this.session = session;
        this.interpreter = interpreter;
    }

    List<Command> list() {
        Command quit = new Command("quit", "", "Leave the shell", arguments -> interpreter.quit());
        Command sql = new Command("sql", "SQL", "Run a statement", arguments -> interpreter.runSql(arguments.sql()));
        return List.of(
                quit,
                quit.alias("exit"),
                quit.alias("done"),
                sql,
                sql.alias("call"),
                new Command("batch", "", "Collect statements, or run them", arguments -> interpreter.toggleBatch()),
                new Command("run", "FILE", "Run a script", this::run),
                new Command("sh", "COMMAND", "Run a command of the system's shell", this::runProcess),
                new Command("record", "[FILE]", "Copy all output to a file, or stop", arguments -> {
                    toggle(session.output().recording(), arguments);
                }),
                new Command("script", "[FILE]", "Copy all input to a file, or stop", arguments -> {
                    toggle(interpreter.transcript(), arguments);
                }),
                new Command("history", "", "List what was typed", arguments -> showHistory()),
                new Command(
                        "rehash",
                        "",
                        "Read the names for completion anew",
                        arguments -> session.connections().current()));
    }

    private void run(Arguments arguments) {
        if (arguments.words().size() != 1) {
            throw arguments.misuse();
        }
        interpreter.playFile(UserFiles.path(arguments.required(0)));
    }

    private void toggle(Recording recording, Arguments arguments) {
        if (!arguments.words().isEmpty()) {
            recording.start(UserFiles.path(arguments.required(0)));
        } else if (recording.isOn()) {
            recording.stop();
        } else {
            throw arguments.misuse();
        }
    }

    private void showHistory() {
        List<String> history = interpreter.user().history();
        for (int i = 0; i < history.size(); i++) {
            session.output().result("%-4d : %s".formatted(i + 1, history.get(i)));
        }
    }

    /** The process gets no input, so that it cannot eat the rest of a piped script. */
    private void runProcess(Arguments arguments) {
        try {
            Process process = new ProcessBuilder("/bin/sh", "-c", arguments.text())
                    .redirectError(Redirect.INHERIT)
                    .start();
            process.getOutputStream().close();
            try (BufferedReader lines = process.inputReader(UTF_8)) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    session.output().result(line);
                }
            } finally {
                session.output().flush();
            }
            int status = process.onExit().join().exitValue();
            if (status != 0) {
                throw new ShellException("The command exited with " + status + ".");
            }
        } catch (IOException failure) {
            throw ShellException.cannot("run /bin/sh", failure);
        }
    }
}
