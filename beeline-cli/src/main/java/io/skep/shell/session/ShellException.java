package io.skep.shell.session;

import io.skep.shell.script.Secrets;
import java.io.IOException;
import java.io.Serial;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A failure of the shell's own, told in one line. */
public final class ShellException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    public ShellException(String message) {
        super(Secrets.mask(message));
    }

    /** {@code action} reads as a verb and its object, such as "read x.sql". */
    public static ShellException cannot(String action, IOException cause) {
        String reason = switch (cause) {
            case NoSuchFileException missing -> "there is no such file or folder";
            case AccessDeniedException denied -> "permission is denied";
            case FileSystemException other when other.getReason() != null -> other.getReason();
            default -> String.valueOf(cause.getMessage());
        };
        ShellException failure = new ShellException("Cannot " + action + ": " + reason + ".");
        failure.initCause(cause);
        return failure;
    }
}
