/**
 * Window functions. Internal.
 *
 * <p>Start at {@link WindowSource}. The rows are sorted by partition and order, and each morsel is a {@link Chunk} of
 * whole partitions, over which each function is a {@link WindowColumn}.
 */
package io.skep.engine.execution.window;
