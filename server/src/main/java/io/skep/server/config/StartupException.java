package io.skep.server.config;

import java.io.Serial;

/** A reason why the server cannot start. Its message is all that the operator sees. */
public final class StartupException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause);
    }
}
