/**
 * Dates, timestamps and intervals. Internal.
 *
 * <p>Start at {@link Gregorian}, the calendar as arithmetic on day numbers, and {@link Zone}, which turns instants into
 * wall-clock times and back. Functions use these two rather than {@code java.time} objects, except to apply patterns.
 */
package io.skep.engine.function.datetime;
