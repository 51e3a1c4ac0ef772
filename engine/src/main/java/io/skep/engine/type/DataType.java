package io.skep.engine.type;

import java.io.Serializable;
import java.util.Locale;

/** A Spark SQL type. */
public sealed interface DataType extends Serializable
        permits SimpleType,
                DecimalType,
                CharType,
                TimeType,
                YearMonthIntervalType,
                DayTimeIntervalType,
                ArrayType,
                MapType,
                StructType {
    Layout layout();

    /** The type as SQL spells it, such as {@code DECIMAL(10,2)} or {@code ARRAY<INT>}. */
    String sql();

    /** The type as {@code typeof} and {@code DESCRIBE} spell it, such as {@code struct<Id:int>}. */
    default String simpleName() {
        return sql().toLowerCase(Locale.ROOT);
    }

    default boolean isIntegral() {
        return this == SimpleType.TINYINT
                || this == SimpleType.SMALLINT
                || this == SimpleType.INT
                || this == SimpleType.BIGINT;
    }

    default boolean isFloatingPoint() {
        return this == SimpleType.FLOAT || this == SimpleType.DOUBLE;
    }

    default boolean isNumeric() {
        return isIntegral() || isFloatingPoint() || this instanceof DecimalType;
    }
}
