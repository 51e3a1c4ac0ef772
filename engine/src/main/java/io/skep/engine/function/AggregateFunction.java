package io.skep.engine.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a public class as one overload of an aggregate function. It has three public static methods, whose SQL
 * parameters and result follow the conventions of {@link ScalarFunction}:
 *
 * <pre>
 * void add([prepared,] state, arguments...)
 * void merge([prepared,] state, otherState)
 * result([prepared,] state)
 * </pre>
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

    /** How many words the state has, or 0 if it is an object. */
    int slots() default 0;
}
