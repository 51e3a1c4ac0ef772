/**
 * Hashes, and the ways to write bytes and numbers as text. Internal.
 *
 * <p>Start at {@link HashFunctions}. Its {@link ValueHasher}s give Spark's very bits, on which bucketed tables rely.
 */
package io.skep.engine.function.encoding;
