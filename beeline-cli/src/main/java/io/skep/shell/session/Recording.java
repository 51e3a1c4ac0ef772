package io.skep.shell.session;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that takes a copy of some lines, between a start and a stop. */
public final class Recording {
    private record Target(Path file, Writer writer) {}

    private interface Writing {
        void to(Writer writer) throws IOException;
    }

    private @Nullable Target target;

    public synchronized void start(Path file) {
        if (target != null) {
            throw new ShellException(target.file + " is still being written. Give the command alone to stop that.");
        }
        try {
            target = new Target(file, Files.newBufferedWriter(file));
        } catch (IOException failure) {
            throw ShellException.cannot("write " + file, failure);
        }
    }

    public synchronized boolean isOn() {
        return target != null;
    }

    public synchronized void add(String line) {
        write(writer -> writer.append(line).append('\n'));
    }

    public synchronized void flush() {
        write(Writer::flush);
    }

    public synchronized void stop() {
        write(Writer::close);
        target = null;
    }

    /** A failure ends the recording, so that it can itself be reported. */
    private void write(Writing writing) {
        Target current = target;
        if (current == null) {
            return;
        }
        try {
            writing.to(current.writer);
        } catch (IOException failure) {
            target = null;
            throw ShellException.cannot("write " + current.file, failure);
        }
    }
}
