package io.skep.engine.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a function's first parameter as work done once for each call in a query: a compiled pattern, a time zone, the
 * scales of decimals. Its class is public, with a public constructor that takes a {@link CallSite}. Each thread has
 * its own instance, so it may hold scratch space; but a result must not point into space that the next row reuses.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Prepared {}
