/**
 * Rewrites expressions, whatever node holds them. Internal.
 *
 * <p>Start at {@link SimplifyExpressions}, which applies the others from the leaves up.
 */
package io.skep.engine.optimizer.simplify;
