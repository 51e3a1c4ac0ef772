/**
 * What the rules share. Internal.
 *
 * <p>Start at {@link Rule}. The rest answer questions about a plan or an expression, such as {@link Failures} and
 * {@link RowBounds}, or rebuild one, such as {@link PlanCopier}. Their answers are facts, never guesses.
 */
package io.skep.engine.optimizer.rewrite;
