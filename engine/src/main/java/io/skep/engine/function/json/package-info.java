/**
 * JSON as SQL values, and the functions on it. The JSON source builds on the same classes. Internal.
 *
 * <p>Start at {@link JsonReader} and {@link JsonPrinter}. Jackson does the syntax.
 */
package io.skep.engine.function.json;
