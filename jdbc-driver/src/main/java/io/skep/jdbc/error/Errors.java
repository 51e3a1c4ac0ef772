package io.skep.jdbc.error;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import org.jspecify.annotations.Nullable;

/** Makes every exception, so that its class and its SQLSTATE agree. */
public final class Errors {
    public static final String CANNOT_CONNECT = "08001";
    public static final String LOGIN_REFUSED = "28000";

    private Errors() {}

    /** Keeps the server's words and codes, and picks the class by the SQLSTATE. */
    public static SQLException fromServer(@Nullable String message, @Nullable String sqlState, int code) {
        String text = message == null || message.isEmpty() ? "The server failed, and gave no reason." : message;
        String state = sqlState == null || sqlState.length() < 2 ? "HY000" : sqlState;
        if (text.startsWith("[INVALID_HANDLE.SESSION") || text.contains("Invalid SessionHandle")) {
            return new SQLRecoverableException(text, "08003", code);
        }
        if (state.startsWith("HYT")) {
            return new SQLTimeoutException(text, state, code);
        }
        switch (state.substring(0, 2)) {
            case "0A":
                return new SQLFeatureNotSupportedException(text, state, code);
            case "22":
                return new SQLDataException(text, state, code);
            case "23":
                return new SQLIntegrityConstraintViolationException(text, state, code);
            case "28":
                return new SQLInvalidAuthorizationSpecException(text, state, code);
            case "40":
                return new SQLTransactionRollbackException(text, state, code);
            case "42":
                return new SQLSyntaxErrorException(text, state, code);
            default:
                // Class 08 is among these: Hive gives 08S01 to any job that fails, on a sound connection.
                return new SQLException(text, state, code);
        }
    }

    public static SQLException badUrl(String message) {
        return new SQLNonTransientConnectionException(message, CANNOT_CONNECT);
    }

    public static SQLException lostConnection(String message, @Nullable Throwable cause) {
        return new SQLNonTransientConnectionException(message, "08S01", cause);
    }

    public static SQLException connectionClosed() {
        return new SQLNonTransientConnectionException("The connection is closed.", "08003");
    }

    public static SQLException cancelled() {
        return new SQLException("The statement was cancelled.", "HY008");
    }

    public static SQLException timedOut(@Nullable String message) {
        return new SQLTimeoutException(requireNonNullElse(message, "The statement reached its timeout."), "HYT00");
    }

    public static SQLFeatureNotSupportedException unsupported(String feature) {
        return new SQLFeatureNotSupportedException("The driver does not support " + feature + ".", "0A000");
    }

    /** A method was called at a time when it makes no sense. */
    public static SQLException misuse(String message) {
        return new SQLNonTransientException(message, "HY010");
    }

    public static SQLException invalidArgument(String message) {
        return new SQLNonTransientException(message, "HY024");
    }

    public static void requireNotNegative(long value, String name) throws SQLException {
        if (value < 0) {
            throw invalidArgument("The " + name + " must not be negative, but is " + value + ".");
        }
    }

    /** Checks the number of a column or a parameter, which counts from 1. */
    public static void checkIndex(int index, int count, String kind) throws SQLException {
        if (index < 1 || index > count) {
            String range = count == 0 ? "there are none" : "they are numbered from 1 to " + count;
            throw new SQLNonTransientException("There is no " + kind + " " + index + ": " + range + ".", "07009");
        }
    }

    public static SQLException badValue(String message) {
        return new SQLDataException(message, "22018");
    }

    public static SQLException outOfRange(String message) {
        return new SQLDataException(message, "22003");
    }
}
