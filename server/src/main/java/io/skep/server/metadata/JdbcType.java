package io.skep.server.metadata;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.sql.Types;

/** The families of types that JDBC clients know, under Hive's names and with Hive's sizes. */
enum JdbcType {
    VOID(Types.NULL, 0),
    BOOLEAN(Types.BOOLEAN, 1),
    TINYINT(Types.TINYINT, 3),
    SMALLINT(Types.SMALLINT, 5),
    INT(Types.INTEGER, 10),
    BIGINT(Types.BIGINT, 19),
    FLOAT(Types.FLOAT, 7),
    DOUBLE(Types.DOUBLE, 15),
    DECIMAL(Types.DECIMAL, DecimalType.MAX_PRECISION),
    STRING(Types.VARCHAR, Integer.MAX_VALUE),
    CHAR(Types.CHAR, Integer.MAX_VALUE),
    VARCHAR(Types.VARCHAR, Integer.MAX_VALUE),
    BINARY(Types.BINARY, Integer.MAX_VALUE),
    DATE(Types.DATE, 10),
    TIME(Types.TIME, 18),
    TIMESTAMP(Types.TIMESTAMP, 29),
    INTERVAL_YEAR_MONTH(Types.OTHER, 0),
    INTERVAL_DAY_TIME(Types.OTHER, 0),
    ARRAY(Types.ARRAY, 0),
    MAP(Types.JAVA_OBJECT, 0),
    STRUCT(Types.STRUCT, 0);

    private final int code;
    private final int maxSize;

    JdbcType(int code, int maxSize) {
        this.code = code;
        this.maxSize = maxSize;
    }

    static JdbcType of(DataType type) {
        return switch (type) {
            case SimpleType.TIMESTAMP_NTZ -> TIMESTAMP;
            case SimpleType.INTERVAL -> STRING;
            case SimpleType simple -> valueOf(simple.name());
            case TimeType unused -> TIME;
            case DecimalType unused -> DECIMAL;
            case CharType text -> text.padded() ? CHAR : VARCHAR;
            case YearMonthIntervalType unused -> INTERVAL_YEAR_MONTH;
            case DayTimeIntervalType unused -> INTERVAL_DAY_TIME;
            case ArrayType unused -> ARRAY;
            case MapType unused -> MAP;
            case StructType unused -> STRUCT;
        };
    }

    /** The constant in {@link Types}. */
    int code() {
        return code;
    }

    /** The most digits or characters that a value has, or 0 where that means nothing. */
    int maxSize() {
        return maxSize;
    }

    /** The most digits after the point, or -1 where that means nothing. */
    int maxScale() {
        return switch (this) {
            case TINYINT, SMALLINT, INT, BIGINT -> 0;
            case FLOAT, DOUBLE, DECIMAL -> maxSize;
            case TIME -> TimeType.MAX_PRECISION;
            case TIMESTAMP -> 6;
            default -> -1;
        };
    }

    boolean isNumeric() {
        return this != TIME && this != TIMESTAMP && maxScale() >= 0;
    }

    boolean isText() {
        return this == STRING || this == CHAR || this == VARCHAR;
    }
}
