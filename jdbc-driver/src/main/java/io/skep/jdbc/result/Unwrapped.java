package io.skep.jdbc.result;

import io.skep.jdbc.error.Errors;
import java.sql.SQLException;
import java.sql.Wrapper;

/** A JDBC object that wraps nothing, and so unwraps only to itself. */
public interface Unwrapped extends Wrapper {
    @Override
    default <T> T unwrap(Class<T> type) throws SQLException {
        if (!type.isInstance(this)) {
            throw Errors.invalidArgument("This object is no " + type.getName() + ".");
        }
        return type.cast(this);
    }

    @Override
    default boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }
}
