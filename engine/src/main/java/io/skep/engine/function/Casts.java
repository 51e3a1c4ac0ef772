package io.skep.engine.function;

import io.skep.engine.error.SkepException;
import io.skep.engine.type.DataType;

/** Finds the function that turns one type into another. */
public final class Casts {
    private Casts() {}

    /** Fails with {@code DATATYPE_MISMATCH} if the mode allows no such cast. Both types may be the same. */
    @SuppressWarnings("DoNotCallSuggester")
    public static BoundFunction bind(DataType from, boolean nullable, DataType to, CastMode mode) {
        throw SkepException.unsupported("casts");
    }
}
