package io.skep.engine.function.cast;

import io.skep.engine.function.Casts;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Int128;

/** The cast that changes only a value's type, once for each layout so that nothing is boxed. */
public final class IdentityCasts {
    private static final String SAME = "(ANY) -> ANY";

    private IdentityCasts() {}

    @ScalarFunction(name = Casts.IDENTITY, signature = SAME)
    public static int sameInt(int value) {
        return value;
    }

    @ScalarFunction(name = Casts.IDENTITY, signature = SAME)
    public static long sameLong(long value) {
        return value;
    }

    @ScalarFunction(name = Casts.IDENTITY, signature = SAME)
    public static double sameDouble(double value) {
        return value;
    }

    @ScalarFunction(name = Casts.IDENTITY, signature = SAME)
    public static Int128 sameWide(Int128 value) {
        return value;
    }

    @ScalarFunction(name = Casts.IDENTITY, signature = SAME)
    public static Bytes sameBytes(Bytes value) {
        return value;
    }

    /** Also casts a bare NULL to any type, which never comes to a call. */
    @ScalarFunction(name = Casts.IDENTITY, signature = SAME)
    public static Object same(Object value) {
        return value;
    }
}
