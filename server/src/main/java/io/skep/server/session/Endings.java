package io.skep.server.session;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.server.operation.Handle;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/**
 * Why the latest sessions and operations ended, for clients that come back with their handles. Pools and drivers look
 * for the first two words of these errors to decide on reconnecting. Any thread may call it.
 */
final class Endings {
    private static final int MOST_KEPT = 10_000;

    private final SequencedMap<Handle, String> causes = new LinkedHashMap<>();

    /** {@code cause} follows "was closed because". The first one for a handle stands. */
    synchronized void note(Handle handle, String cause) {
        causes.putIfAbsent(handle, cause);
        if (causes.size() > MOST_KEPT) {
            causes.pollFirstEntry();
        }
    }

    synchronized SkepException ofSession(Handle handle) {
        String cause = causes.get(handle);
        String fate = cause == null
                ? "was closed long ago, or was opened before the server restarted"
                : "was closed because " + cause;
        return new SkepException(
                ErrorClass.INVALID_HANDLE,
                "SESSION_NOT_FOUND",
                "Invalid SessionHandle %s: the session %s. Connect again.".formatted(handle, fate));
    }

    synchronized SkepException ofOperation(Handle handle) {
        String cause = causes.get(handle);
        String fate = cause == null
                ? "was closed, or was started before the server restarted"
                : "was closed because " + cause;
        return new SkepException(
                ErrorClass.INVALID_HANDLE,
                "OPERATION_NOT_FOUND",
                "Invalid OperationHandle %s: the statement %s.".formatted(handle, fate));
    }
}
