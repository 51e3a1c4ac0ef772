package io.skep.jdbc.connection;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.result.Unwrapped;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;

/** Only the number of parameters is known. Their type is told as OTHER, for which any value is sent as it is. */
final class UntypedParameters implements ParameterMetaData, Unwrapped {
    private final int count;

    UntypedParameters(int count) {
        this.count = count;
    }

    /** An answer that is the same for every parameter that exists. */
    private <T> T forAny(int index, T answer) throws SQLException {
        Errors.checkIndex(index, count, "parameter");
        return answer;
    }

    @Override
    public int getParameterCount() {
        return count;
    }

    @Override
    public int isNullable(int index) throws SQLException {
        return forAny(index, parameterNullableUnknown);
    }

    @Override
    public boolean isSigned(int index) throws SQLException {
        return forAny(index, true);
    }

    @Override
    public int getPrecision(int index) throws SQLException {
        return forAny(index, 0);
    }

    @Override
    public int getScale(int index) throws SQLException {
        return forAny(index, 0);
    }

    @Override
    public int getParameterType(int index) throws SQLException {
        return forAny(index, Types.OTHER);
    }

    @Override
    public String getParameterTypeName(int index) throws SQLException {
        return forAny(index, "unknown");
    }

    @Override
    public String getParameterClassName(int index) throws SQLException {
        return forAny(index, Object.class.getName());
    }

    @Override
    public int getParameterMode(int index) throws SQLException {
        return forAny(index, parameterModeIn);
    }
}
