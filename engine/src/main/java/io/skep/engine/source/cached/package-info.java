/**
 * Rows kept in memory for CACHE TABLE. Internal.
 *
 * <p>Start at {@link CachedRows}. They are Parquet files that never reach a disk, which gives compressed columns,
 * dictionaries and skipping by statistics, through the same reader as any table.
 */
package io.skep.engine.source.cached;
