package io.skep.engine.source.file;

import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/** What formats that read value by value share in fitting a file's columns to a table's. */
public final class StoredValues {
    private StoredValues() {}

    /** The place of a name, or -1. One in the same case wins; failing that, any case will do if only one has it. */
    public static int placeOf(String name, List<String> stored) throws IOException {
        if (stored.contains(name)) {
            return stored.indexOf(name);
        }
        int[] matches = IntStream.range(0, stored.size())
                .filter(i -> stored.get(i).equalsIgnoreCase(name))
                .toArray();
        if (matches.length > 1) {
            throw new IOException("it has more than one column named " + name);
        }
        return matches.length == 0 ? -1 : matches[0];
    }

    /** Checks that a number fits a type that is held as an {@code int}. */
    public static int narrow(long value, DataType type) throws IOException {
        int bits = type == SimpleType.TINYINT ? Byte.SIZE : type == SimpleType.SMALLINT ? Short.SIZE : Integer.SIZE;
        if (value << -bits >> -bits != value) {
            throw doesNotFit(Long.toString(value), type);
        }
        return (int) value;
    }

    /** Rounds to the type's scale, and boxes. */
    public static Object decimal(BigDecimal value, DecimalType type) throws IOException {
        BigDecimal rounded = value.setScale(type.scale(), RoundingMode.HALF_UP);
        if (rounded.precision() > type.precision()) {
            throw doesNotFit(value.toPlainString(), type);
        }
        return type.box(rounded);
    }

    private static IOException doesNotFit(String value, DataType type) {
        return new IOException("its value %s does not fit in %s".formatted(value, type.sql()));
    }
}
