package io.skep.shell;

import io.skep.shell.command.Input;
import io.skep.shell.command.Interpreter;
import io.skep.shell.command.ScriptInput;
import io.skep.shell.session.Login;
import io.skep.shell.session.Option;
import io.skep.shell.session.Program;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import io.skep.shell.session.Streams;
import io.skep.shell.terminal.TerminalInput;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/** Carries out a request: connects, plays the scripts, and chooses the exit code. */
final class Launcher {
    static final int FAILED = 2;

    /** Exit codes are a byte, in which 256 failures would read as none. */
    private static final int MOST_FAILURES = 254;

    private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(3);

    private final Session session;
    private final Request request;
    private final Streams streams;

    Launcher(Session session, Request request, Streams streams) {
        this.session = session;
        this.request = request;
        this.streams = streams;
    }

    int run() {
        request.warnings.forEach(warning -> session.output().message("Warning: " + warning));
        session.connections().share(request.sharedProperties);
        Thread onSignal = new Thread(this::stopServersWork, "shell-exit");
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            int code = streams.isInteractive() ? runAtTerminal() : runUnattended();
            return session.program() == Program.SKEP_SQL ? Math.min(code, 1) : code;
        } finally {
            removeHook(onSignal);
        }
    }

    private int runAtTerminal() {
        try (TerminalInput terminal = new TerminalInput(session)) {
            return run(terminal);
        }
    }

    private int runUnattended() {
        return run(ScriptInput.ofPipe(streams.in()));
    }

    /** As in Apache beeline, the script of {@code -f} answers the questions of its own {@code !connect}. */
    private int run(Input standardInput) {
        if (request.script == null) {
            return run(standardInput, standardInput);
        }
        try (ScriptInput script = ScriptInput.ofFile(request.script)) {
            return run(script, standardInput);
        } catch (ShellException unreadable) {
            session.output().message("Error: " + unreadable.getMessage());
            return FAILED;
        }
    }

    private int run(Input main, Input standardInput) {
        Interpreter interpreter = new Interpreter(session, main);
        int code;
        try (interpreter) {
            code = play(interpreter, main, standardInput);
        }
        return code == 0 && interpreter.failures() > 0 ? FAILED : code;
    }

    private int play(Interpreter interpreter, Input main, Input standardInput) {
        boolean isAttended = request.readsStandardInput() && main instanceof TerminalInput;
        boolean isConnected = interpreter.attempt(() -> connect(standardInput));
        if (!isConnected && (!isAttended || session.program() == Program.SKEP_SQL)) {
            return request.statements.isEmpty() ? FAILED : 1;
        }
        for (Path file : request.initFiles) {
            if (!interpreter.playFile(file) && !session.options().isOn(Option.FORCE)) {
                return FAILED;
            }
        }
        if (!request.statements.isEmpty()) {
            return playStatements(interpreter);
        }
        if (main instanceof TerminalInput terminal) {
            terminal.completeCommands(interpreter::commandNames);
            session.output()
                    .info("Skep's shell. End a statement with "
                            + session.options().text(Option.DELIMITER)
                            + " and press Tab to complete. !help lists the commands, and !quit leaves.");
        }
        return interpreter.hasQuit() || interpreter.play(main) ? 0 : FAILED;
    }

    private int playStatements(Interpreter interpreter) {
        int failed = 0;
        for (String text : request.statements) {
            if (interpreter.hasQuit() || session.runner().isCancelled()) {
                break;
            }
            if (!interpreter.play(ScriptInput.ofArgument(text))) {
                failed++;
            }
        }
        return session.runner().isCancelled() ? Math.max(failed, 1) : Math.min(failed, MOST_FAILURES);
    }

    private void connect(Input standardInput) throws SQLException {
        Login login = request.login;
        if (login == null) {
            return;
        }
        if (request.asksForPassword) {
            if (streams.inIsTerminal() && !streams.isInteractive()) {
                throw new ShellException("-p cannot ask for the password while all output is redirected. Use -w FILE.");
            }
            login = login.with(Login.PASSWORD, standardInput.askInSecret("Enter password for " + login + ": "));
        }
        session.connections().open(login);
        if (session.program() == Program.BEELINE) {
            session.connections().announce();
        }
        for (String sql : request.preparations) {
            try (Statement statement = session.connections().current().createStatement()) {
                statement.execute(sql);
            }
        }
    }

    /** A signal ends the shell. Its statement must not run on, and a dead server must not hold up the exit. */
    private void stopServersWork() {
        session.runner().cancel();
        try {
            Thread.ofPlatform().daemon().start(session::close).join(TIME_TO_CLOSE);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static void removeHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running already.
        }
    }
}
