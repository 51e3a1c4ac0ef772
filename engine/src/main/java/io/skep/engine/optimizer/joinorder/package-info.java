/**
 * Chooses the order of joins by cost. Internal.
 *
 * <p>Start at {@link ReorderJoins}, which gathers a {@link JoinGraph} and searches for its cheapest {@link JoinTree}.
 */
package io.skep.engine.optimizer.joinorder;
