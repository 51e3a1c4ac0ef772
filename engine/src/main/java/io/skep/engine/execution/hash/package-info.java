/**
 * Finds rows by key, a batch at a time, for joins and aggregation. Internal.
 *
 * <p>{@link KeyTable} numbers the distinct keys of any types. A {@link KeyFilter} is a compact set of integer keys,
 * which a join sends into the scans below it.
 */
package io.skep.engine.execution.hash;
