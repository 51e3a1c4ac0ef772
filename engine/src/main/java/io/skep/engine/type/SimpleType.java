package io.skep.engine.type;

/** The types without parameters. */
public enum SimpleType implements DataType {
    /** The type of a bare NULL. */
    VOID(Layout.BOOLEAN),
    BOOLEAN(Layout.BOOLEAN),
    TINYINT(Layout.INT),
    SMALLINT(Layout.INT),
    INT(Layout.INT),
    BIGINT(Layout.LONG),
    FLOAT(Layout.DOUBLE),
    DOUBLE(Layout.DOUBLE),
    STRING(Layout.BYTES),
    BINARY(Layout.BYTES),
    /** Days since 1970-01-01, in the proleptic Gregorian calendar. */
    DATE(Layout.INT),
    /** An instant, as microseconds since 1970-01-01 UTC. */
    TIMESTAMP(Layout.LONG),
    /** A wall-clock time, as microseconds since 1970-01-01 00:00. */
    TIMESTAMP_NTZ(Layout.LONG),
    /** Months and days in the high word, 32 bits each, and microseconds in the low word. */
    INTERVAL(Layout.INT128);

    private final Layout layout;

    SimpleType(Layout layout) {
        this.layout = layout;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public String sql() {
        return name();
    }
}
