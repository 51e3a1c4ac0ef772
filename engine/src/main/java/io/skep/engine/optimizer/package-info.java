/**
 * Rewrites a bound plan into a cheaper one that gives the same rows. Internal.
 *
 * <p>Start at {@link Optimizer}, which lists the rules in the order they run.
 */
package io.skep.engine.optimizer;
