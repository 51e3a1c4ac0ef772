package io.skep.shell.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.shell.script.Secrets;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.IntSupplier;

/** Results go to standard output. All else goes to standard error, without its passwords. */
public final class Output {
    private static final String ERASE_LINE = "\r\u001b[K";
    private static final int USUAL_WIDTH = 80;

    private final Streams streams;
    private final Options options;
    private final Writer out;
    private final PrintStream err;
    private final Recording recording = new Recording();
    private IntSupplier terminalWidth = () -> 0;
    private boolean showsStatus;

    Output(Streams streams, Options options) {
        this.streams = streams;
        this.options = options;
        this.out = new BufferedWriter(new OutputStreamWriter(streams.out(), UTF_8), 1 << 16);
        this.err = new PrintStream(streams.err(), true, UTF_8);
    }

    /** Fails with an {@link UncheckedIOException} if nobody takes it, which ends the shell. */
    public synchronized void result(String line) {
        eraseStatus();
        try {
            out.write(line);
            out.write('\n');
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        if (streams.outIsTerminal()) {
            flush();
        }
        record(line);
    }

    public synchronized void flush() {
        try {
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A remark, which the option {@code silent} drops. */
    public void info(String text) {
        if (!options.isOn(Option.SILENT)) {
            message(text);
        }
    }

    public synchronized void message(String text) {
        eraseStatus();
        String masked = Secrets.mask(text);
        err.println(masked);
        record(masked);
    }

    public Recording recording() {
        return recording;
    }

    public synchronized void measureWith(IntSupplier width) {
        terminalWidth = width;
    }

    synchronized int width() {
        int width = terminalWidth.getAsInt();
        return width > 0 ? width : USUAL_WIDTH;
    }

    boolean resultsGoToTerminal() {
        return streams.outIsTerminal();
    }

    /** Shows a line on the terminal until anything else is printed. */
    synchronized void status(String text) {
        if (streams.errIsTerminal() && !"dumb".equals(System.getenv("TERM"))) {
            err.print(ERASE_LINE + text.substring(0, Math.min(text.length(), width() - 1)));
            err.flush();
            showsStatus = true;
        }
    }

    synchronized void eraseStatus() {
        if (showsStatus) {
            err.print(ERASE_LINE);
            err.flush();
            showsStatus = false;
        }
    }

    private void record(String line) {
        if (recording.isOn()) {
            recording.add(options.isOn(Option.COLOR) ? line.replaceAll("\u001b\\[\\d*m", "") : line);
        }
    }
}
