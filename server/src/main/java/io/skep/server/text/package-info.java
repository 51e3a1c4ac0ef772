/**
 * The text that clients expect for values that the protocol has no type for. Internal.
 *
 * <p>Start at {@link BatchRenderer}. These forms differ from {@code CAST(x AS STRING)} for intervals, arrays, maps
 * and structs, because drivers parse them.
 */
package io.skep.server.text;
