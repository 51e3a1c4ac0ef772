/**
 * The casts. Internal.
 *
 * <p>Start at {@link Casts}, which picks one of the methods here. A method for ANSI mode also serves {@code try_cast}.
 * {@link Printer} writes any value as text.
 */
package io.skep.engine.function.cast;
