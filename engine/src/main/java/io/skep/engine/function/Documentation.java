package io.skep.engine.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What the manual says of the function that is declared first on the same method or class. One overload gives the
 * summary, and any may add an example. A test runs every example.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Documentation {

    /** Markdown. */
    String summary() default "";

    /** A query of one value, without its {@code SELECT}. It runs in ANSI mode and in UTC. */
    String example();

    /** That value, cast to STRING. */
    String result();
}
