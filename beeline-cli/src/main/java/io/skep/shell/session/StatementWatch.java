package io.skep.shell.session;

import io.skep.jdbc.SkepStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Shows a statement's log and a progress bar, from a thread of its own, while the shell waits for the first row. */
final class StatementWatch implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(100);
    private static final int TICKS_BEFORE_BAR = 5;
    private static final int TICKS_BETWEEN_LOGS = 10;
    private static final int BAR_WIDTH = 30;
    private static final String SHUTTLE = "<=>";

    private final @Nullable SkepStatement statement;
    private final Output output;
    private final long start = System.nanoTime();
    private volatile boolean closed;

    private StatementWatch(@Nullable SkepStatement statement, Output output, boolean closed) {
        this.statement = statement;
        this.output = output;
        this.closed = closed;
    }

    static StatementWatch start(Statement statement, Output output, boolean silent) {
        StatementWatch watch = new StatementWatch(statement instanceof SkepStatement own ? own : null, output, silent);
        if (!silent) {
            Thread.ofPlatform().daemon().name("statement-watch").start(watch::run);
        }
        return watch;
    }

    /** Prints the rest of the log. After this the watch prints nothing. */
    @Override
    public void close() {
        if (!closed) {
            synchronized (this) {
                closed = true;
                output.eraseStatus();
                printLog();
            }
        }
    }

    private synchronized void run() {
        try {
            for (int tick = 0; !closed; tick++) {
                if (tick > 0 && tick % TICKS_BETWEEN_LOGS == 0) {
                    printLog();
                }
                if (tick >= TICKS_BEFORE_BAR) {
                    OptionalDouble progress = statement == null ? OptionalDouble.empty() : statement.getProgress();
                    output.status(bar(progress, tick, Duration.ofNanos(System.nanoTime() - start)));
                }
                wait(TICK.toMillis());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void printLog() {
        try {
            if (statement != null) {
                statement.fetchLog().forEach(output::message);
            }
        } catch (SQLException noLog) {
            // A server may keep no log, and a lost connection fails the statement itself.
        }
    }

    /** Without a known progress, a shuttle moves to and fro. */
    static String bar(OptionalDouble progress, int tick, Duration elapsed) {
        String filling;
        String percent = "";
        if (progress.isPresent()) {
            double done = Math.clamp(progress.getAsDouble(), 0, 1);
            filling = "=".repeat((int) (done * BAR_WIDTH));
            percent = (int) (done * 100) + "% ";
        } else {
            int room = BAR_WIDTH - SHUTTLE.length();
            filling = " ".repeat(room - Math.abs(tick % (2 * room) - room)) + SHUTTLE;
        }
        String rest = " ".repeat(BAR_WIDTH - filling.length());
        return String.format(
                Locale.ROOT, "[%s%s] %s%.1f s  Ctrl-C cancels", filling, rest, percent, elapsed.toMillis() / 1000.0);
    }
}
