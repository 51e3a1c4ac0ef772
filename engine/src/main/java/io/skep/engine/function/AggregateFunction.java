package io.skep.engine.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a public class as an aggregate function. It has or inherits three public static methods, whose SQL
 * parameters and result follow the conventions of {@link ScalarFunction}:
 *
 * <pre>
 * void add([prepared,] state, arguments...)
 * void merge([prepared,] state, otherState)
 * result([prepared,] state)
 * </pre>
 *
 * <p>There may be several {@code add} methods, for other arities or layouts.
 *
 * <p>A state of fixed size is {@link #slots()} words that start as zeros, passed as {@code long[] state, int at}. The
 * engine keeps the words of all of a group's aggregates side by side, with no object per group. Any other state is an
 * {@link AggregateState}. A row with a NULL argument is skipped, unless the parameter is {@code @Nullable}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface AggregateFunction {
    /** The name, then any aliases. */
    String[] name();

    /** The SQL types, in the notation of {@link Signature}. */
    String[] signature();

    /** How many words the state has, or 0 if it is an object. */
    int slots() default 0;

    /** What the signature cannot say. */
    Class<? extends TypeRule> rule() default TypeRule.class;

    Mode mode() default Mode.BOTH;

    /** Applies to {@code result} alone, so {@code add} and {@code merge} leave an overflow for it to report. */
    OnError onError() default OnError.FAIL;

    /** The name of a variant that behaves as in ANSI mode, but gives NULL for an error. */
    String tryName() default "";
}
