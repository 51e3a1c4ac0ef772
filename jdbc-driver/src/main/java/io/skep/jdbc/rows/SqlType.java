package io.skep.jdbc.rows;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The types of the protocol, and TIME, with the names and sizes that Hive's driver reports. */
public enum SqlType {
    VOID(Types.NULL, Object.class, 0, 4),
    BOOLEAN(Types.BOOLEAN, Boolean.class, 1, 1),
    TINYINT(Types.TINYINT, Byte.class, 3, 4),
    SMALLINT(Types.SMALLINT, Short.class, 5, 6),
    INT(Types.INTEGER, Integer.class, 10, 11),
    BIGINT(Types.BIGINT, Long.class, 19, 20),
    FLOAT(Types.FLOAT, Double.class, 7, 24),
    DOUBLE(Types.DOUBLE, Double.class, 15, 25),
    DECIMAL(Types.DECIMAL, BigDecimal.class, 38, 40),
    STRING(Types.VARCHAR, String.class),
    CHAR(Types.CHAR, String.class),
    VARCHAR(Types.VARCHAR, String.class),
    BINARY(Types.BINARY, byte[].class),
    DATE(Types.DATE, Date.class, 10, 10),
    TIME(Types.TIME, Time.class, 18, 18),
    TIMESTAMP(Types.TIMESTAMP, Timestamp.class, 29, 29),
    TIMESTAMP_WITH_LOCAL_TIME_ZONE(Types.TIMESTAMP_WITH_TIMEZONE, OffsetDateTime.class, 31, 31),
    INTERVAL_YEAR_MONTH(Types.OTHER, Period.class, 11, 11),
    INTERVAL_DAY_TIME(Types.OTHER, Duration.class, 29, 29),
    ARRAY(Types.ARRAY, Array.class),
    MAP(Types.JAVA_OBJECT, String.class),
    STRUCT(Types.STRUCT, String.class);

    private final int code;
    private final Class<?> javaClass;
    private final int precision;
    private final int displaySize;

    SqlType(int code, Class<?> javaClass) {
        this(code, javaClass, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    SqlType(int code, Class<?> javaClass, int precision, int displaySize) {
        this.code = code;
        this.javaClass = javaClass;
        this.precision = precision;
        this.displaySize = displaySize;
    }

    /** The type that a name such as {@code decimal(10,2)} or {@code array<int>} starts with. */
    public static Optional<SqlType> named(String name) {
        String word = name.strip().toUpperCase(Locale.ROOT).split("[^A-Z_]", 2)[0];
        switch (word) {
            case "INTEGER":
                return Optional.of(INT);
            case "LONG":
                return Optional.of(BIGINT);
            case "REAL":
                return Optional.of(FLOAT);
            case "NUMERIC":
                return Optional.of(DECIMAL);
            case "TIMESTAMP_NTZ":
                return Optional.of(TIMESTAMP);
            default:
                return Arrays.stream(values())
                        .filter(type -> type.name().equals(word))
                        .findFirst();
        }
    }

    /** The constant in {@link Types}. */
    public int code() {
        return code;
    }

    /** The class of what {@code getObject} gives. */
    public Class<?> javaClass() {
        return javaClass;
    }

    public String sqlName() {
        String name = name().toLowerCase(Locale.ROOT);
        return this == TIMESTAMP_WITH_LOCAL_TIME_ZONE ? name.replace('_', ' ') : name;
    }

    public boolean isNumber() {
        return Number.class.isAssignableFrom(javaClass);
    }

    public boolean isText() {
        return this == STRING || this == CHAR || this == VARCHAR;
    }

    int precision() {
        return precision;
    }

    int displaySize() {
        return displaySize;
    }
}
