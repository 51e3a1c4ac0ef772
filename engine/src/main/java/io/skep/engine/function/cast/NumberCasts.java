package io.skep.engine.function.cast;

import static io.skep.engine.function.Mode.ANSI;
import static io.skep.engine.function.Mode.LEGACY;

import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.arithmetic.IntegerRange;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import java.nio.ByteBuffer;

/** Casts among integers, floating-point numbers and booleans. */
public final class NumberCasts {
    private NumberCasts() {}

    @ScalarFunction(name = Casts.FUNCTION, signature = "(INTEGRAL) -> BIGINT")
    public static long intToLong(int value) {
        return value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(INTEGRAL) -> INTEGRAL", mode = ANSI)
    public static int narrowInt(@Prepared IntegerRange range, int value) {
        return narrowLong(range, value);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(BIGINT) -> INTEGRAL", mode = ANSI)
    public static int narrowLong(@Prepared IntegerRange range, long value) {
        if (!range.contains(value)) {
            throw Errors.castOverflow(value, range.type());
        }
        return (int) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(INTEGRAL) -> INTEGRAL", mode = LEGACY)
    public static int wrapInt(@Prepared IntegerRange range, int value) {
        return (int) range.wrap(value);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(BIGINT) -> INTEGRAL", mode = LEGACY)
    public static int wrapLong(@Prepared IntegerRange range, long value) {
        return (int) range.wrap(value);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(INTEGRAL) -> DOUBLE")
    public static double intToDouble(int value) {
        return value;
    }

    @ScalarFunction(name = Casts.FUNCTION)
    public static double longToDouble(long value) {
        return (double) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(INTEGRAL) -> FLOAT")
    public static double intToFloat(int value) {
        return (float) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(BIGINT) -> FLOAT")
    public static double longToFloat(long value) {
        return (float) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(DOUBLE) -> FLOAT")
    public static double doubleToFloat(double value) {
        return (float) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(NUMERIC) -> INTEGRAL", mode = ANSI)
    public static int doubleToInt(@Prepared IntegerRange range, double value) {
        if (Double.isNaN(value) || !range.contains((long) value)) {
            throw Errors.castOverflow(value, range.type());
        }
        return (int) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(NUMERIC) -> BIGINT", mode = ANSI)
    public static long doubleToLong(double value) {
        if (Double.isNaN(value) || Math.abs(value) > 0x1p63) {
            throw Errors.castOverflow(value, SimpleType.BIGINT);
        }
        return (long) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(NUMERIC) -> INTEGRAL", mode = LEGACY)
    public static int clampToInt(@Prepared IntegerRange range, double value) {
        return (int) range.wrap((int) value);
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(NUMERIC) -> BIGINT", mode = LEGACY)
    public static long clampToLong(double value) {
        return (long) value;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(NUMERIC) -> BOOLEAN")
    @ScalarFunction(name = Casts.FUNCTION, signature = "(TIMESTAMP) -> BOOLEAN", mode = LEGACY)
    public static boolean toBoolean(Object value) {
        return value instanceof Int128 wide ? (wide.high() | wide.low()) != 0 : ((Number) value).doubleValue() != 0;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(BOOLEAN) -> INTEGRAL")
    public static int booleanToInt(boolean value) {
        return value ? 1 : 0;
    }

    @ScalarFunction(name = Casts.FUNCTION)
    @ScalarFunction(name = Casts.FUNCTION, signature = "(BOOLEAN) -> TIMESTAMP", mode = LEGACY)
    public static long booleanToLong(boolean value) {
        return value ? 1 : 0;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(BOOLEAN) -> NUMERIC")
    public static double booleanToDouble(boolean value) {
        return value ? 1 : 0;
    }

    @ScalarFunction(name = Casts.FUNCTION, signature = "(INTEGRAL) -> BINARY", mode = LEGACY)
    public static Bytes toBinary(@Prepared CallSiteTypes types, Object value) {
        byte[] bytes = ByteBuffer.allocate(Long.BYTES)
                .putLong(((Number) value).longValue())
                .array();
        return Bytes.of(bytes).slice(Long.BYTES - IntegerRange.bits(types.argument(0)) / Byte.SIZE, Long.BYTES);
    }
}
