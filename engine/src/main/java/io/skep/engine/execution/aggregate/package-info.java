/**
 * Hash aggregation. Internal.
 *
 * <p>Start at {@link AggregateSink}. Each worker groups its rows into its own {@link Groups}, with no locks. {@link
 * AggregateSource} then merges those by partition of the keys, a partition being a morsel.
 */
package io.skep.engine.execution.aggregate;
