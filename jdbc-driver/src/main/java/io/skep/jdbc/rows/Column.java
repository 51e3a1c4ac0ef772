package io.skep.jdbc.rows;

import org.jspecify.annotations.Nullable;

/** A column of a result. */
public final class Column {
    private static final int NANO_DIGITS = 9;

    private final String label;
    private final SqlType type;
    private final int precision;
    private final int scale;
    private final @Nullable String elementType;

    public Column(String label, SqlType type) {
        this(label, type, 0, 0, null);
    }

    /** A precision of zero means that the type has no size of its own. */
    public Column(String label, SqlType type, int precision, int scale, @Nullable String elementType) {
        this.label = label;
        this.type = type;
        this.precision = precision;
        this.scale = scale;
        this.elementType = elementType;
    }

    public String label() {
        return label;
    }

    public SqlType type() {
        return type;
    }

    /** The name of an array's element type, which only Skep tells. */
    public @Nullable String elementType() {
        return elementType;
    }

    public int precision() {
        return precision > 0 ? precision : type.precision();
    }

    public int scale() {
        switch (type) {
            case FLOAT:
            case DOUBLE:
                return type.precision();
            case TIMESTAMP:
            case TIMESTAMP_WITH_LOCAL_TIME_ZONE:
                return NANO_DIGITS;
            default:
                return scale;
        }
    }

    public int displaySize() {
        if (precision == 0) {
            return type.displaySize();
        }
        int signAndPoint = type == SqlType.DECIMAL ? 2 : 0;
        return precision + signAndPoint;
    }
}
