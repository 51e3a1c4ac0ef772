package io.skep.engine.function;

import io.skep.engine.error.SkepException;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spark's rules for bringing types together without an explicit cast. */
@SuppressWarnings("DoNotCallSuggester")
public final class Coercion {
    private Coercion() {}

    /** The type of a CASE, COALESCE, IN list, VALUES column or UNION over these types, or null if there is none. */
    public static @Nullable DataType commonType(List<DataType> types, Settings settings) {
        throw SkepException.unsupported("casts");
    }

    /** The type in which two values are compared, or null if they cannot be. */
    public static @Nullable DataType comparisonType(Argument left, Argument right, Settings settings) {
        throw SkepException.unsupported("casts");
    }
}
