package io.skep.shell.session;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;

/** The standard streams, and which of them are a terminal. */
public record Streams(
        InputStream in,
        OutputStream out,
        OutputStream err,
        boolean inIsTerminal,
        boolean outIsTerminal,
        boolean errIsTerminal) {

    /**
     * Java cannot cheaply tell a terminal from a pipe, so the start script lists the descriptors that are one.
     * {@code System.out} is passed over because it hides a failed write.
     */
    public static Streams ofProcess() {
        String terminals = System.getProperty("skep.shell.terminals", "");
        return new Streams(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                terminals.contains("0"),
                terminals.contains("1"),
                terminals.contains("2"));
    }

    public boolean isInteractive() {
        return inIsTerminal && (outIsTerminal || errIsTerminal);
    }
}
