package io.skep.engine.type;

/** How the values of a type are held. Each constant names the class of a boxed value; NULL is {@code null}. */
public enum Layout {
    /** {@link Boolean}. */
    BOOLEAN,
    /** {@link Integer}: integers up to INT, days since 1970, and months. */
    INT,
    /** {@link Long}: BIGINT, micro- and nanoseconds, and the unscaled value of a decimal of up to 18 digits. */
    LONG,
    /** {@link Double}: DOUBLE, and FLOAT, which widens without loss. */
    DOUBLE,
    /** {@link Int128}: the unscaled value of a longer decimal, and a calendar interval. */
    INT128,
    /** {@link Bytes}: UTF-8 text, and binary. */
    BYTES,
    /** {@link ArrayValue}: an array, and a map as an array of key and value structs. */
    ARRAY,
    /** {@link StructValue}. */
    STRUCT
}
