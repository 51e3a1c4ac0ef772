package io.skep.engine.function.arithmetic;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Errors;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;

/** The values of a call's integer result type. */
public final class IntegerRange {
    private final DataType type;
    private final int unusedBits;

    public IntegerRange(CallSite site) {
        type = site.resultType();
        unusedBits = Long.SIZE - bits(type);
    }

    public static int bits(DataType integer) {
        return switch (integer) {
            case SimpleType.TINYINT -> Byte.SIZE;
            case SimpleType.SMALLINT -> Short.SIZE;
            case SimpleType.INT -> Integer.SIZE;
            default -> Long.SIZE;
        };
    }

    public DataType type() {
        return type;
    }

    /** Keeps the bits that the type has. */
    public long wrap(long value) {
        return (value << unusedBits) >> unusedBits;
    }

    public boolean contains(long value) {
        return wrap(value) == value;
    }

    int check(long value, String operation) {
        if (!contains(value)) {
            throw Errors.overflow(operation, type);
        }
        return (int) value;
    }
}
