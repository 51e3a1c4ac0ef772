package io.skep.engine.source.jdbc;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.io.Serializable;
import java.sql.JDBCType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/**
 * A column of the other database.
 *
 * @param type the type that Skep gives it
 * @param kind what the driver calls it, or its elements if it is an array
 * @param comparable whether the database compares its values closely enough to Skep's way to be sent a condition
 */
record RemoteColumn(String name, DataType type, JDBCType kind, boolean comparable) implements Serializable {
    private static final DecimalType ANY_DECIMAL = new DecimalType(38, 18);
    private static final Set<String> PLAIN_TEXT =
            Set.of("varchar", "char", "bpchar", "text", "tinytext", "mediumtext", "longtext");

    static RemoteColumn of(ResultSetMetaData columns, int index, boolean preferNtz) throws SQLException {
        String name = columns.getColumnLabel(index);
        String typeName = columns.getColumnTypeName(index).toLowerCase(Locale.ROOT);
        JDBCType kind = kindOf(columns.getColumnType(index), typeName, columns.getPrecision(index));
        DecimalType decimal = decimalOf(columns.getPrecision(index), columns.getScale(index));
        if (kind == JDBCType.ARRAY) {
            JDBCType element = elementKindOf(typeName);
            return new RemoteColumn(
                    name, new ArrayType(typeOf(element, true, decimal, preferNtz), true), element, false);
        }
        DataType type = typeOf(kind, columns.isSigned(index), decimal, preferNtz);
        boolean comparable = switch (kind) {
            case TINYINT, SMALLINT, INTEGER, BIGINT, DATE, TIMESTAMP, TIMESTAMP_WITH_TIMEZONE -> true;
            // A value that is rounded on its way in may pass a test here that it fails there.
            case DECIMAL, NUMERIC ->
                decimal.precision() == columns.getPrecision(index) && decimal.scale() == columns.getScale(index);
            default -> type == SimpleType.STRING && PLAIN_TEXT.contains(typeName);
        };
        return new RemoteColumn(name, type, kind, comparable);
    }

    /** The same column, read as a type that the user chose. */
    RemoteColumn as(String declaredName, DataType declared) {
        if (declared instanceof StructType
                || declared instanceof MapType
                || (declared instanceof ArrayType != type instanceof ArrayType)) {
            throw JdbcOptions.invalid("The column `%s` is %s, and cannot be read as %s."
                    .formatted(declaredName, type.sql(), declared.sql()));
        }
        return new RemoteColumn(name, declared, kind, comparable && declared.equals(type));
    }

    /** Drivers report some of their own types under a standard code that does not fit. */
    private static JDBCType kindOf(int code, String typeName, int precision) {
        JDBCType reported = Arrays.stream(JDBCType.values())
                .filter(kind -> kind.getVendorTypeNumber() == code)
                .findFirst()
                .orElse(JDBCType.OTHER);
        return switch (typeName) {
            case "timestamptz" -> JDBCType.TIMESTAMP_WITH_TIMEZONE;
            case "money", "timetz" -> JDBCType.OTHER;
            case "year" -> JDBCType.SMALLINT;
            case "bit" -> precision > 1 ? JDBCType.VARBINARY : JDBCType.BOOLEAN;
            default -> reported;
        };
    }

    /** PostgreSQL names an array type after its elements. */
    private static JDBCType elementKindOf(String typeName) {
        return switch (typeName) {
            case "_bool" -> JDBCType.BOOLEAN;
            case "_int2" -> JDBCType.SMALLINT;
            case "_int4" -> JDBCType.INTEGER;
            case "_int8" -> JDBCType.BIGINT;
            case "_float4" -> JDBCType.REAL;
            case "_float8" -> JDBCType.DOUBLE;
            case "_numeric" -> JDBCType.NUMERIC;
            case "_bytea" -> JDBCType.VARBINARY;
            case "_date" -> JDBCType.DATE;
            case "_timestamp" -> JDBCType.TIMESTAMP;
            case "_timestamptz" -> JDBCType.TIMESTAMP_WITH_TIMEZONE;
            default -> JDBCType.VARCHAR;
        };
    }

    private static DataType typeOf(JDBCType kind, boolean signed, DecimalType decimal, boolean preferNtz) {
        return switch (kind) {
            case BIT, BOOLEAN -> SimpleType.BOOLEAN;
            case TINYINT -> signed ? SimpleType.TINYINT : SimpleType.SMALLINT;
            case SMALLINT -> signed ? SimpleType.SMALLINT : SimpleType.INT;
            case INTEGER -> signed ? SimpleType.INT : SimpleType.BIGINT;
            case BIGINT -> signed ? SimpleType.BIGINT : new DecimalType(20, 0);
            case REAL -> SimpleType.FLOAT;
            case FLOAT, DOUBLE -> SimpleType.DOUBLE;
            case DECIMAL, NUMERIC -> decimal;
            case DATE -> SimpleType.DATE;
            case TIME, TIMESTAMP -> preferNtz ? SimpleType.TIMESTAMP_NTZ : SimpleType.TIMESTAMP;
            case TIMESTAMP_WITH_TIMEZONE -> SimpleType.TIMESTAMP;
            case BINARY, VARBINARY, LONGVARBINARY, BLOB -> SimpleType.BINARY;
            default -> SimpleType.STRING;
        };
    }

    /** A number that is too long gives up digits after the point, before any in front of it. */
    private static DecimalType decimalOf(int precision, int scale) {
        if (precision <= 0 || scale < 0 || scale > precision) {
            return ANY_DECIMAL;
        }
        int excess = Math.max(0, precision - DecimalType.MAX_PRECISION);
        return new DecimalType(precision - excess, Math.max(0, scale - excess));
    }
}
