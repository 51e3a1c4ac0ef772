/**
 * Result sets, and the Java objects that their values become.
 *
 * <p>Start at {@link io.skep.jdbc.result.SkepResultSet}. {@code Cursor} finds the row, {@code Decoder} reads a value
 * as its own type, and {@link io.skep.jdbc.result.Conversions} turns that into what was asked for. Internal.
 */
package io.skep.jdbc.result;
