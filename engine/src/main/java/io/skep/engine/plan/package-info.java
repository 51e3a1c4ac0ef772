/**
 * Logical plans: what a query computes, with no word of how. Internal.
 *
 * <p>Start at {@link Plan}. Each column is defined by exactly one node, so a table or CTE that is used twice has two
 * sets of columns. Plans are immutable and serializable.
 */
package io.skep.engine.plan;
