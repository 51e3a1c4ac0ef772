package io.skep.jdbc.connection;

import static java.util.Objects.requireNonNull;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.result.Conversions;
import io.skep.jdbc.rows.Times;
import io.skep.jdbc.sql.Literal;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The many ways to set a parameter, which all end in {@link #set}. */
abstract class ParameterSetters extends PlainStatement implements PreparedStatement {
    private final Conversions conversions;

    ParameterSetters(SkepConnection connection, int resultSetType) {
        super(connection, resultSetType);
        this.conversions = new Conversions(connection.server());
    }

    abstract void set(int index, Literal value) throws SQLException;

    /** The class that a value takes to be sent as this one of {@link Types}. */
    private static Class<?> classOf(int sqlType) {
        switch (sqlType) {
            case Types.BIT:
            case Types.BOOLEAN:
                return Boolean.class;
            case Types.TINYINT:
                return Byte.class;
            case Types.SMALLINT:
                return Short.class;
            case Types.INTEGER:
                return Integer.class;
            case Types.BIGINT:
                return Long.class;
            case Types.REAL:
                return Float.class;
            case Types.FLOAT:
            case Types.DOUBLE:
                return Double.class;
            case Types.NUMERIC:
            case Types.DECIMAL:
                return BigDecimal.class;
            case Types.CHAR:
            case Types.VARCHAR:
            case Types.LONGVARCHAR:
            case Types.NCHAR:
            case Types.NVARCHAR:
            case Types.LONGNVARCHAR:
                return String.class;
            case Types.BINARY:
            case Types.VARBINARY:
            case Types.LONGVARBINARY:
                return byte[].class;
            case Types.DATE:
                return LocalDate.class;
            case Types.TIME:
                return LocalTime.class;
            case Types.TIMESTAMP:
                return Timestamp.class;
            case Types.TIMESTAMP_WITH_TIMEZONE:
                return OffsetDateTime.class;
            default:
                return Object.class;
        }
    }

    private @Nullable Object convert(@Nullable Object value, int sqlType) throws SQLException {
        Object whole = Streams.contentOf(value);
        // A detour through Timestamp would move a time that this JVM's zone skips.
        if (whole == null || (sqlType == Types.TIMESTAMP && whole instanceof Temporal)) {
            return whole instanceof LocalDate ? ((LocalDate) whole).atStartOfDay() : whole;
        }
        return conversions.convert(whole, classOf(sqlType));
    }

    private static int codeOf(SQLType type) throws SQLException {
        if (!(type instanceof JDBCType)) {
            throw Errors.unsupported("the type " + type);
        }
        return type.getVendorTypeNumber();
    }

    @Override
    public void setObject(int index, @Nullable Object value) throws SQLException {
        set(index, Literal.of(Streams.contentOf(value)));
    }

    @Override
    public void setObject(int index, @Nullable Object value, int sqlType) throws SQLException {
        setObject(index, convert(value, sqlType));
    }

    @Override
    public void setObject(int index, @Nullable Object value, int sqlType, int scale) throws SQLException {
        Object converted = convert(value, sqlType);
        boolean scaled = converted instanceof BigDecimal && (sqlType == Types.DECIMAL || sqlType == Types.NUMERIC);
        setObject(
                index,
                scaled ? ((BigDecimal) requireNonNull(converted)).setScale(scale, RoundingMode.HALF_UP) : converted);
    }

    @Override
    public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
        setObject(index, value, codeOf(type));
    }

    @Override
    public void setObject(int index, @Nullable Object value, SQLType type, int scale) throws SQLException {
        setObject(index, value, codeOf(type), scale);
    }

    /** The NULL has no type, since frameworks often guess it, and a wrong one would fail an INSERT. */
    @Override
    public void setNull(int index, int sqlType) throws SQLException {
        set(index, Literal.NULL);
    }

    @Override
    public void setNull(int index, int sqlType, @Nullable String typeName) throws SQLException {
        set(index, Literal.NULL);
    }

    @Override
    public void setBoolean(int index, boolean value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setByte(int index, byte value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setShort(int index, short value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setInt(int index, int value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setLong(int index, long value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setFloat(int index, float value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setDouble(int index, double value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setBytes(int index, byte @Nullable [] value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setNString(int index, @Nullable String value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setString(int index, @Nullable String value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setDate(int index, @Nullable Date value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setTime(int index, @Nullable Time value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setArray(int index, @Nullable Array value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setBlob(int index, @Nullable Blob value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setClob(int index, @Nullable Clob value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setNClob(int index, @Nullable NClob value) throws SQLException {
        setObject(index, value);
    }

    @Override
    public void setURL(int index, @Nullable URL value) throws SQLException {
        setObject(index, value == null ? null : value.toString());
    }

    @Override
    public void setDate(int index, @Nullable Date value, @Nullable Calendar zone) throws SQLException {
        setObject(
                index,
                value == null || zone == null
                        ? value
                        : Times.clockAt(value, zone).toLocalDate());
    }

    @Override
    public void setTime(int index, @Nullable Time value, @Nullable Calendar zone) throws SQLException {
        setObject(
                index,
                value == null || zone == null
                        ? value
                        : Times.clockAt(value, zone).toLocalTime());
    }

    @Override
    public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar zone) throws SQLException {
        set(index, value == null || zone == null ? Literal.of(value) : Literal.timestamp(Times.clockAt(value, zone)));
    }

    @Override
    public void setAsciiStream(int index, @Nullable InputStream value) throws SQLException {
        setObject(index, Streams.ascii(value, Streams.ALL));
    }

    @Override
    public void setAsciiStream(int index, @Nullable InputStream value, int length) throws SQLException {
        setObject(index, Streams.ascii(value, length));
    }

    @Override
    public void setAsciiStream(int index, @Nullable InputStream value, long length) throws SQLException {
        setObject(index, Streams.ascii(value, length));
    }

    @Override
    public void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
        setObject(index, Streams.bytes(value, Streams.ALL));
    }

    @Override
    public void setBinaryStream(int index, @Nullable InputStream value, int length) throws SQLException {
        setObject(index, Streams.bytes(value, length));
    }

    @Override
    public void setBinaryStream(int index, @Nullable InputStream value, long length) throws SQLException {
        setObject(index, Streams.bytes(value, length));
    }

    @Override
    public void setBlob(int index, @Nullable InputStream value) throws SQLException {
        setObject(index, Streams.bytes(value, Streams.ALL));
    }

    @Override
    public void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
        setObject(index, Streams.bytes(value, length));
    }

    @Override
    public void setCharacterStream(int index, @Nullable Reader value) throws SQLException {
        setObject(index, Streams.text(value, Streams.ALL));
    }

    @Override
    public void setCharacterStream(int index, @Nullable Reader value, int length) throws SQLException {
        setObject(index, Streams.text(value, length));
    }

    @Override
    public void setCharacterStream(int index, @Nullable Reader value, long length) throws SQLException {
        setObject(index, Streams.text(value, length));
    }

    @Override
    public void setNCharacterStream(int index, @Nullable Reader value) throws SQLException {
        setObject(index, Streams.text(value, Streams.ALL));
    }

    @Override
    public void setNCharacterStream(int index, @Nullable Reader value, long length) throws SQLException {
        setObject(index, Streams.text(value, length));
    }

    @Override
    public void setClob(int index, @Nullable Reader value) throws SQLException {
        setObject(index, Streams.text(value, Streams.ALL));
    }

    @Override
    public void setClob(int index, @Nullable Reader value, long length) throws SQLException {
        setObject(index, Streams.text(value, length));
    }

    @Override
    public void setNClob(int index, @Nullable Reader value) throws SQLException {
        setObject(index, Streams.text(value, Streams.ALL));
    }

    @Override
    public void setNClob(int index, @Nullable Reader value, long length) throws SQLException {
        setObject(index, Streams.text(value, length));
    }

    @Deprecated
    @Override
    public void setUnicodeStream(int index, InputStream value, int length) throws SQLException {
        throw Errors.unsupported("setUnicodeStream");
    }

    @Override
    public void setRef(int index, Ref value) throws SQLException {
        throw Errors.unsupported("Ref values");
    }

    @Override
    public void setRowId(int index, RowId value) throws SQLException {
        throw Errors.unsupported("RowId values");
    }

    @Override
    public void setSQLXML(int index, SQLXML value) throws SQLException {
        throw Errors.unsupported("SQLXML values");
    }
}
