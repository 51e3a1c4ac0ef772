package io.skep.jdbc.rpc;

import static java.util.Objects.requireNonNull;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.error.Warnings;
import java.sql.SQLException;
import java.util.List;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.hive.service.rpc.thrift.TStatusCode;
import org.jspecify.annotations.Nullable;

/** Reads the status that most replies start with. */
final class Statuses {
    private Statuses() {}

    static boolean isSuccess(@Nullable TStatus status) {
        TStatusCode code = status == null ? null : status.getStatusCode();
        return code == TStatusCode.SUCCESS_STATUS || code == TStatusCode.SUCCESS_WITH_INFO_STATUS;
    }

    static void check(@Nullable TStatus status) throws SQLException {
        if (status == null) {
            throw Errors.fromServer("The server's reply has no status.", null, 0);
        }
        if (!isSuccess(status)) {
            throw Errors.fromServer(status.getErrorMessage(), status.getSqlState(), status.getErrorCode());
        }
    }

    /** Also keeps what a success has to add. After a failure the same list holds the server's stack trace. */
    static void check(@Nullable TStatus status, Warnings warnings) throws SQLException {
        check(status);
        List<String> notes = requireNonNull(status).getInfoMessages();
        if (notes != null) {
            notes.forEach(warnings::add);
        }
    }
}
