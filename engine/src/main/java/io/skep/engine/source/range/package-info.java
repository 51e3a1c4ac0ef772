/** The rows of the {@code range()} table function, in {@link RangeSource}. Internal. */
package io.skep.engine.source.range;
