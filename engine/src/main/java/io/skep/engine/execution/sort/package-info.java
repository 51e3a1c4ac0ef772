/**
 * Sorting and top-n. Internal.
 *
 * <p>Start at {@link SortSink}. Each worker sorts its rows into {@link Run}s of bounded size, and {@link MergeSource}
 * cuts the whole order into ranges, which workers merge on their own.
 */
package io.skep.engine.execution.sort;
