/**
 * The format {@code csv}. Internal.
 *
 * <p>Start at {@link CsvFormat}. The syntax itself is in {@code function.csv}, which {@code from_csv} shares.
 */
package io.skep.engine.source.csv;
