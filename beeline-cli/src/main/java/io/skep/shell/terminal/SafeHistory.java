package io.skep.shell.terminal;

import io.skep.shell.script.Secrets;
import io.skep.shell.session.Option;
import io.skep.shell.session.Options;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import io.skep.shell.session.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Set;
import org.jline.reader.LineReader;
import org.jline.reader.impl.history.DefaultHistory;

/** A history without passwords, in a file that only its owner can read. */
final class SafeHistory extends DefaultHistory {
    static void install(Editor editor, Session session) {
        Options options = session.options();
        String named = options.text(Option.HISTORY_FILE);
        Path file = named.isEmpty() ? options.folder().resolve("skep-history") : UserFiles.path(named);
        try {
            create(file.toAbsolutePath());
            editor.variable(LineReader.HISTORY_FILE, file);
        } catch (IOException failure) {
            ShellException problem = ShellException.cannot("keep the history in " + file, failure);
            session.output().message("Warning: " + problem.getMessage());
        }
        editor.variable(LineReader.HISTORY_SIZE, options.number(Option.MAX_HISTORY_ROWS));
        editor.variable(LineReader.HISTORY_FILE_SIZE, options.number(Option.MAX_HISTORY_ROWS));
        editor.setHistory(new SafeHistory());
    }

    @Override
    public void add(Instant time, String line) {
        super.add(time, Secrets.forReplay(line));
    }

    private static void create(Path file) throws IOException {
        if (file.getParent() != null) {
            Files.createDirectories(file.getParent());
        }
        Files.newByteChannel(
                        file,
                        Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND),
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                .close();
    }
}
