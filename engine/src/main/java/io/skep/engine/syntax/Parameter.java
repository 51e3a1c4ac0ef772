package io.skep.engine.syntax;

import io.skep.engine.type.DataType;
import org.jspecify.annotations.Nullable;

/** A parameter of a user function, or a column that one returns. */
public record Parameter(
        String name,
        DataType type,
        @Nullable Default fallback,
        @Nullable String comment) {
    /** What a call that leaves the argument out passes. */
    public record Default(Expr value, String sql) {}
}
