package io.skep.engine.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a public static method of a public class as one overload of a scalar function.
 *
 * <p>A parameter or result has the Java type of its layout: {@code boolean}, {@code int}, {@code long}, {@code
 * double}, {@code Int128}, {@code Bytes}, {@code ArrayValue} or {@code StructValue}. {@code Object} takes any type,
 * boxed, and {@link SqlLambda} takes a lambda. {@code Int128} also serves for a short decimal, which the caller widens
 * and narrows. The last parameter may be variadic.
 *
 * <p>A NULL argument gives NULL without a call, unless its parameter is {@code @Nullable} (a primitive is then boxed).
 * A {@code @Nullable} result may be NULL. The first parameter may be {@link Prepared}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ScalarFunction {
    /** The name, then any aliases. An operator's name is its symbol. */
    String[] name();
}
