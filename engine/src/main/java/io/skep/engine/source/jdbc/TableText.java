package io.skep.engine.source.jdbc;

import io.skep.engine.error.SkepException;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/** Writes CREATE TABLE for another database. */
final class TableText {
    private TableText() {}

    static String create(Connection connection, JdbcOptions options, StructType schema) throws SQLException {
        if (options.text("createTableColumnTypes") != null) {
            throw SkepException.unsupported(
                    "the option createTableColumnTypes; create the table first, and INSERT into it");
        }
        String quote = Connections.quoteOf(connection);
        String product = connection.getMetaData().getDatabaseProductName();
        boolean mysql = product.equals("MariaDB") || product.equals("MySQL");
        StringJoiner columns = new StringJoiner(", ");
        for (Field field : schema.fields()) {
            DataType type = field.type();
            String typeName =
                    mysql ? mysqlType(type) : isPostgres(connection) ? postgresType(type) : standardType(type);
            columns.add(Connections.quoted(field.name(), quote) + " " + typeName);
        }
        String extra = Objects.requireNonNullElse(options.text("createTableOptions"), "");
        return "CREATE TABLE %s (%s) %s".formatted(options.require("dbtable"), columns, extra);
    }

    static boolean isPostgres(Connection connection) throws SQLException {
        return connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
    }

    /** The name that PostgreSQL's driver knows an array's elements by. */
    static String postgresElement(DataType type) {
        if (type == SimpleType.BINARY) {
            throw JdbcValues.unsupported(new ArrayType(type, true));
        }
        return type instanceof DecimalType ? "numeric" : postgresType(type).toLowerCase(Locale.ROOT);
    }

    private static String postgresType(DataType type) {
        return switch (type) {
            case ArrayType(DataType element, boolean containsNull)
            when !(element instanceof ArrayType) -> postgresType(element) + "[]";
            case SimpleType.FLOAT -> "FLOAT4";
            case SimpleType.DOUBLE -> "FLOAT8";
            case SimpleType.STRING -> "TEXT";
            case SimpleType.BINARY -> "BYTEA";
            case SimpleType.TIMESTAMP -> "TIMESTAMPTZ";
            default -> standardType(type);
        };
    }

    /** Its own TIMESTAMP ends in 2038, and its times have no fraction unless they ask for one. */
    private static String mysqlType(DataType type) {
        return switch (type) {
            case SimpleType.TINYINT -> "TINYINT";
            case SimpleType.FLOAT -> "FLOAT";
            case SimpleType.STRING -> "LONGTEXT CHARACTER SET utf8mb4";
            case SimpleType.BINARY -> "LONGBLOB";
            case SimpleType.TIMESTAMP, SimpleType.TIMESTAMP_NTZ -> "DATETIME(6)";
            default -> standardType(type);
        };
    }

    private static String standardType(DataType type) {
        return switch (type) {
            case DecimalType decimal -> decimal.sql();
            case SimpleType.BOOLEAN, SimpleType.BIGINT, SimpleType.DATE -> type.sql();
            case SimpleType.TINYINT, SimpleType.SMALLINT -> "SMALLINT";
            case SimpleType.INT -> "INTEGER";
            case SimpleType.FLOAT -> "REAL";
            case SimpleType.DOUBLE -> "DOUBLE PRECISION";
            case SimpleType.STRING -> "CLOB";
            case SimpleType.BINARY -> "BLOB";
            case SimpleType.TIMESTAMP, SimpleType.TIMESTAMP_NTZ -> "TIMESTAMP";
            default -> throw JdbcValues.unsupported(type);
        };
    }
}
