package io.skep.engine.function.aggregate;

import io.skep.engine.function.encoding.Murmur3;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.Values;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The order in which Spark's hash tables list values, which shows in {@code collect_set} and in the ties of {@code
 * mode}. Unlike the order of arrival, it is the same on every run. Values of other types than numbers of one word,
 * times, booleans and strings go in their own order.
 */
final class HashOrder {
    private static final int STRING_SEED = 42;

    private HashOrder() {}

    /** The order of a set of {@code size} values: by bucket, and within one by hash. */
    static Comparator<@Nullable Object> ofSet(DataType type, int size) {
        int mask = capacity(16, 0.75, size + 1) - 1;
        ToIntFunction<@Nullable Object> spread = value -> {
            int hash =
                    value instanceof Long number && number == number.intValue() ? number.intValue() : hash(value, type);
            return hash ^ (hash >>> 16);
        };
        return Comparator.<@Nullable Object>comparingInt(value -> spread.applyAsInt(value) & mask)
                .thenComparingInt(spread)
                .thenComparing(Values::compare);
    }

    /** The order of a table of {@code size} counts, but for values that want the same slot. */
    static Comparator<@Nullable Object> ofCounts(DataType type, int size) {
        int mask = capacity(64, 0.7, size) - 1;
        return Comparator.<@Nullable Object>comparingLong(value -> Murmur3.INSTANCE.ofInt(hash(value, type), 0) & mask)
                .thenComparing(Values::compare);
    }

    private static int capacity(int least, double load, int size) {
        int capacity = least;
        while (size > capacity * load) {
            capacity *= 2;
        }
        return capacity;
    }

    private static int hash(@Nullable Object value, DataType type) {
        return switch (value) {
            case Bytes text -> (int) Murmur3.INSTANCE.ofBytes(text, STRING_SEED);
            case Double number when type == SimpleType.FLOAT -> Float.hashCode(number.floatValue());
            case Number number -> number.hashCode();
            case Boolean flag -> flag.hashCode();
            case null, default -> 0;
        };
    }
}
