package io.skep.engine.source.jdbc;

import io.skep.engine.error.SkepException;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries single values between JDBC and Skep. A time without a zone is a wall-clock time in the session's zone. */
record JdbcValues(ZoneId zone) {
    /** The boxed value in a column of the current row. */
    @Nullable
    Object read(ResultSet rows, int index, DataType type, JDBCType kind) throws SQLException {
        Object value = switch (type) {
            case SimpleType simple -> readSimple(rows, index, simple, kind);
            case DecimalType decimal -> boxDecimal(rows.getBigDecimal(index), decimal);
            case ArrayType array -> readArray(rows.getArray(index), array.element(), kind);
            default -> throw unsupported(type);
        };
        return rows.wasNull() ? null : value;
    }

    private @Nullable Object readSimple(ResultSet rows, int index, SimpleType type, JDBCType kind) throws SQLException {
        return switch (type) {
            case BOOLEAN -> rows.getBoolean(index);
            case TINYINT -> (int) rows.getByte(index);
            case SMALLINT -> (int) rows.getShort(index);
            case INT -> rows.getInt(index);
            case BIGINT -> rows.getLong(index);
            case FLOAT -> (double) rows.getFloat(index);
            case DOUBLE -> rows.getDouble(index);
            case STRING -> unlessNull(rows.getString(index), Bytes::utf8);
            case BINARY -> unlessNull(rows.getBytes(index), Bytes::of);
            case DATE -> unlessNull(rows.getObject(index, LocalDate.class), date -> Math.toIntExact(date.toEpochDay()));
            case TIMESTAMP -> readMicros(rows, index, kind, zone);
            case TIMESTAMP_NTZ -> readMicros(rows, index, kind, ZoneOffset.UTC);
            case VOID, INTERVAL -> throw unsupported(type);
        };
    }

    private static @Nullable Long readMicros(ResultSet rows, int index, JDBCType kind, ZoneId zone)
            throws SQLException {
        if (kind == JDBCType.TIMESTAMP_WITH_TIMEZONE) {
            return unlessNull(rows.getObject(index, OffsetDateTime.class), moment -> Micros.of(moment.toInstant()));
        }
        LocalDateTime local = kind == JDBCType.TIME
                ? unlessNull(rows.getObject(index, LocalTime.class), LocalDate.EPOCH::atTime)
                : rows.getObject(index, LocalDateTime.class);
        return local == null ? null : Micros.of(local.atZone(zone).toInstant());
    }

    private static <T, R> @Nullable R unlessNull(@Nullable T value, Function<T, R> conversion) {
        return value == null ? null : conversion.apply(value);
    }

    private static @Nullable Object boxDecimal(@Nullable BigDecimal number, DecimalType type) {
        if (number == null) {
            return null;
        }
        BigDecimal rounded = number.setScale(type.scale(), RoundingMode.HALF_UP);
        if (rounded.precision() > type.precision()) {
            throw new ArithmeticException(number + " does not fit in " + type.sql());
        }
        return type.box(rounded);
    }

    private @Nullable Object readArray(java.sql.@Nullable Array array, DataType element, JDBCType kind)
            throws SQLException {
        if (array == null) {
            return null;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        try (ResultSet entries = array.getResultSet()) {
            while (entries.next()) {
                // The first column is the element's number.
                elements.add(read(entries, 2, element, kind));
            }
        }
        return new ArrayValue(elements);
    }

    /** The object that a driver takes for a boxed value. */
    Object toParameter(Object value, DataType type, JDBCType kind) {
        if (type instanceof DecimalType decimal) {
            return decimal.toBigDecimal(value);
        }
        if (!(type instanceof SimpleType simple)) {
            throw unsupported(type);
        }
        return switch (simple) {
            case BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, DOUBLE -> value;
            case FLOAT -> ((Double) value).floatValue();
            case STRING -> value.toString();
            case BINARY -> ((Bytes) value).toByteArray();
            case DATE -> LocalDate.ofEpochDay((Integer) value);
            case TIMESTAMP -> toTime(Micros.toInstant((Long) value), kind, zone);
            case TIMESTAMP_NTZ -> toTime(Micros.toInstant((Long) value), kind, ZoneOffset.UTC);
            case VOID, INTERVAL -> throw unsupported(type);
        };
    }

    private static Object toTime(Instant instant, JDBCType kind, ZoneId zone) {
        return switch (kind) {
            case TIMESTAMP_WITH_TIMEZONE -> instant.atOffset(ZoneOffset.UTC);
            case TIME -> LocalTime.ofInstant(instant, zone);
            default -> LocalDateTime.ofInstant(instant, zone);
        };
    }

    static SkepException unsupported(DataType type) {
        return SkepException.unsupported(type.sql() + " in a JDBC table");
    }
}
