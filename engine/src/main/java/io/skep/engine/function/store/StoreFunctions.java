package io.skep.engine.function.store;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.string.Utf8;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Layout;
import io.skep.engine.type.SimpleType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Holds values to the columns that they are stored in. */
public final class StoreFunctions {
    public static final String FIT_LENGTH = "$fit_length";
    public static final String PAD = "$pad";
    public static final String REFUSE = "$refuse";
    public static final String HIVE_HASH = "$hive_hash";

    private static final int HIVE_HASH_FACTOR = 31;

    private StoreFunctions() {}

    /** Cuts trailing spaces to make a text fit a CHAR or VARCHAR column, and fails if that is not enough. */
    @ScalarFunction(name = FIT_LENGTH)
    public static Bytes fitLength(Bytes text, int length, Bytes column) {
        if (text.length() <= length) {
            return text;
        }
        int end = Utf8.skip(text, 0, length);
        for (int i = end; i < text.length(); i++) {
            if (text.byteAt(i) != ' ') {
                throw new SkepException(
                        ErrorClass.EXCEED_LIMIT_LENGTH,
                        "A value of %d characters is too long for %s, which holds %d."
                                .formatted(Utf8.characters(text), column, length));
            }
        }
        return text.slice(0, end);
    }

    /** Adds spaces up to a length. Unlike {@code rpad} it never cuts. */
    @ScalarFunction(name = PAD)
    public static Bytes pad(Bytes text, int length) {
        int missing = length - Utf8.characters(text);
        if (missing <= 0) {
            return text;
        }
        byte[] padded = Utf8.allocate((long) text.length() + missing);
        Arrays.fill(padded, Utf8.put(text, padded, 0), padded.length, (byte) ' ');
        return Bytes.of(padded);
    }

    /** Fails with an error of the named class. The first argument only gives the call its type. */
    @ScalarFunction(name = REFUSE, signature = "(T, STRING, STRING) -> T")
    @SuppressWarnings("DoNotCallSuggester") // Only plans call it.
    public static Object refuse(@Nullable Object typed, Bytes errorClass, Bytes explanation) {
        throw new SkepException(ErrorClass.valueOf(errorClass.toString()), explanation.toString());
    }

    /** Whether {@link #hiveHash} agrees with Hive for a type. */
    public static boolean hasHiveHash(DataType type) {
        return type.isIntegral()
                || type == SimpleType.BOOLEAN
                || type == SimpleType.DATE
                || type == SimpleType.DOUBLE
                || type.layout() == Layout.BYTES;
    }

    /** The hash of the first version of Hive's bucketing, without its sign. */
    @ScalarFunction(name = HIVE_HASH, signature = "(ANY, ANY...) -> INT")
    public static int hiveHash(@Nullable Object... values) {
        int hash = 0;
        for (Object value : values) {
            hash = HIVE_HASH_FACTOR * hash + hiveHashOf(value);
        }
        return hash & Integer.MAX_VALUE;
    }

    private static int hiveHashOf(@Nullable Object value) {
        return switch (value) {
            case null -> 0;
            case Boolean flag -> flag ? 1 : 0;
            case Double number -> Double.hashCode(number + 0.0);
            case Bytes text -> {
                int hash = 0;
                for (int i = 0; i < text.length(); i++) {
                    hash = HIVE_HASH_FACTOR * hash + text.byteAt(i);
                }
                yield hash;
            }
            default -> value.hashCode();
        };
    }
}
