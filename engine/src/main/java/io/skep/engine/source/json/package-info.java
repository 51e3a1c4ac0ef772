/**
 * The format {@code json}. Internal.
 *
 * <p>Start at {@link JsonFormat}. Values are read and written by {@code function.json}, which {@code from_json} shares.
 */
package io.skep.engine.source.json;
