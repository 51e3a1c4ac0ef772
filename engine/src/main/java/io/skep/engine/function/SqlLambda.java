package io.skep.engine.function;

import org.jspecify.annotations.Nullable;

/** A SQL lambda as a function receives it. Arguments and result are boxed. */
@FunctionalInterface
public interface SqlLambda {
    /** Arguments beyond those that the lambda names are ignored. */
    @Nullable
    Object apply(@Nullable Object... arguments);
}
