/**
 * Functions on strings and binary values. Internal.
 *
 * <p>Start at {@link Utf8}, which counts, cuts and searches text without decoding it. A result is a window on an
 * argument wherever it can be.
 */
package io.skep.engine.function.string;
