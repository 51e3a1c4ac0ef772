package io.skep.jdbc.connection;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.skep.jdbc.error.Errors;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads streams and large objects whole, since a parameter is sent inside the statement. */
final class Streams {
    static final long ALL = Long.MAX_VALUE;

    private static final int CHUNK = 8192;

    private Streams() {}

    /** The bytes or text of a stream or large object. Any other value stays as it is. */
    static @Nullable Object contentOf(@Nullable Object value) throws SQLException {
        if (value instanceof Blob) {
            return bytes(((Blob) value).getBinaryStream(), ALL);
        } else if (value instanceof Clob) {
            return text(((Clob) value).getCharacterStream(), ALL);
        } else if (value instanceof InputStream) {
            return bytes((InputStream) value, ALL);
        }
        return value instanceof Reader ? text((Reader) value, ALL) : value;
    }

    static byte @Nullable [] bytes(@Nullable InputStream in, long length) throws SQLException {
        Errors.requireNotNegative(length, "length");
        try {
            return in == null ? null : in.readNBytes((int) Math.min(length, Integer.MAX_VALUE));
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    static @Nullable String ascii(@Nullable InputStream in, long length) throws SQLException {
        byte[] bytes = bytes(in, length);
        return bytes == null ? null : new String(bytes, US_ASCII);
    }

    static @Nullable String text(@Nullable Reader in, long length) throws SQLException {
        Errors.requireNotNegative(length, "length");
        if (in == null) {
            return null;
        }
        StringBuilder text = new StringBuilder();
        char[] chunk = new char[CHUNK];
        try {
            int count = 0;
            while (count >= 0 && text.length() < length) {
                count = in.read(chunk, 0, (int) Math.min(CHUNK, length - text.length()));
                text.append(chunk, 0, Math.max(count, 0));
            }
        } catch (IOException failure) {
            throw unreadable(failure);
        }
        return text.toString();
    }

    private static SQLException unreadable(IOException failure) {
        return new SQLException("Cannot read the parameter's stream: " + failure.getMessage(), "HY000", failure);
    }
}
