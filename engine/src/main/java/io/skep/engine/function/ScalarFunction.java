package io.skep.engine.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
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
 *
 * <p>Overloads may share a signature. The one with the narrowest Java types that hold the call's values is taken, so a
 * fast path for short decimals is just one more method on {@code long}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(ScalarFunction.Several.class)
public @interface ScalarFunction {
    /** The name, then any aliases. An operator's name is its symbol. A name that starts with $ is not for users. */
    String[] name();

    /**
     * The SQL types, in the notation of {@link Signature}. Needless if the Java types say it all, standing for
     * BOOLEAN, INT, BIGINT, DOUBLE and STRING.
     */
    String[] signature() default {};

    /** What the signature cannot say. */
    Class<? extends TypeRule> rule() default TypeRule.class;

    Mode mode() default Mode.BOTH;

    OnError onError() default OnError.FAIL;

    /** The name of a variant that behaves as in ANSI mode, but gives NULL for an error. */
    String tryName() default "";

    boolean deterministic() default true;

    /** Lets one method serve several functions. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface Several {
        ScalarFunction[] value();
    }
}
