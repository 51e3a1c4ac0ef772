package io.skep.engine.function.math;

import io.skep.engine.function.Casts;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.Values;
import org.jspecify.annotations.Nullable;

/** greatest and least. */
public final class Extrema {
    private static final String TWO_OR_MORE = "(ordered T, T, T...) -> T";

    private Extrema() {}

    /** The result is NULL only if every argument is. */
    public static final class SkipsNulls implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            return call.withNullable(call.arguments().stream()
                    .allMatch(value -> value.nullable() || Casts.mayGiveNull(value.type(), call.resultType())));
        }
    }

    @ScalarFunction(name = "greatest", signature = TWO_OR_MORE, rule = SkipsNulls.class)
    @Documentation(summary = "The greatest argument that is not NULL.", example = "greatest(2, NULL, 7)", result = "7")
    public static @Nullable Object greatest(@Nullable Object... values) {
        Object best = null;
        for (Object value : values) {
            if (Values.compare(value, best) > 0) {
                best = value;
            }
        }
        return best;
    }

    @ScalarFunction(name = "least", signature = TWO_OR_MORE, rule = SkipsNulls.class)
    @Documentation(summary = "The least argument that is not NULL.", example = "least(2, NULL, 7)", result = "2")
    public static @Nullable Object least(@Nullable Object... values) {
        Object best = null;
        for (Object value : values) {
            if (best == null || (value != null && Values.compare(value, best) < 0)) {
                best = value;
            }
        }
        return best;
    }
}
