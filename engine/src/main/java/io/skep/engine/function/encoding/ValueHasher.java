package io.skep.engine.function.encoding;

import io.skep.engine.function.Coercion;
import io.skep.engine.function.datetime.CalendarIntervals;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Int128;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructValue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hashes a value of any type as Spark does: as an int, a long or bytes, with each part's hash seeding the next. */
public abstract sealed class ValueHasher permits Murmur3, XxHash64 {
    /** The seed of Spark's hash functions. */
    public static final long SEED = 42;

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    public abstract long ofInt(int value, long seed);

    abstract long ofLong(long value, long seed);

    public abstract long ofBytes(Bytes value, long seed);

    /** NULL leaves the seed as it is. */
    public final long of(@Nullable Object value, DataType type, long seed) {
        return switch (value) {
            case null -> seed;
            case Boolean flag -> ofInt(flag ? 1 : 0, seed);
            case Integer number -> ofInt(number, seed);
            case Long number -> ofLong(number, seed);
            // Adding zero turns a negative zero into a positive one.
            case Double number
            when type == SimpleType.FLOAT -> ofInt(Float.floatToIntBits(number.floatValue() + 0f), seed);
            case Double number -> ofLong(Double.doubleToLongBits(number + 0.0), seed);
            case Bytes bytes -> ofBytes(bytes, seed);
            case Int128 wide
            when type instanceof DecimalType ->
                ofBytes(Bytes.of(wide.toBigInteger().toByteArray()), seed);
            case Int128 interval -> ofInterval(interval, seed);
            case StructValue struct -> ofParts(struct.fields(), Coercion.parts(type), seed);
            case ArrayValue entries
            when type instanceof MapType map -> of(entries, new ArrayType(map.entry(), false), seed);
            default -> ofParts(((ArrayValue) value).elements(), Coercion.parts(type), seed);
        };
    }

    private long ofInterval(Int128 interval, long seed) {
        long time = ofLong(CalendarIntervals.micros(interval), seed);
        return ofInt((int) CalendarIntervals.months(interval), ofInt((int) CalendarIntervals.days(interval), time));
    }

    /** An array has one part, which serves for every element. */
    private long ofParts(List<@Nullable Object> values, List<Field> parts, long seed) {
        long hash = seed;
        for (int i = 0; i < values.size(); i++) {
            hash = of(values.get(i), parts.get(Math.min(i, parts.size() - 1)).type(), hash);
        }
        return hash;
    }

    static int intAt(Bytes bytes, int at) {
        return (int) INTS.get(bytes.array(), bytes.start() + at);
    }

    static long longAt(Bytes bytes, int at) {
        return (long) LONGS.get(bytes.array(), bytes.start() + at);
    }
}
