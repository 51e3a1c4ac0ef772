/**
 * The aggregate functions. Internal.
 *
 * <p>Start at {@link AggregateFunction} for the conventions, and at {@link Count} for the simplest case. Functions with
 * the same state inherit {@code add} and {@code merge} from one class, such as {@link ExactTotal}.
 */
package io.skep.engine.function.aggregate;
