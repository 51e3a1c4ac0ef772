/**
 * Functions of the session, checks, and random values. Internal.
 *
 * <p>Start at {@link SessionFunctions}.
 */
package io.skep.engine.function.misc;
