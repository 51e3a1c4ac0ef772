/**
 * Guesses how many rows a plan gives, from the counts and ranges in file footers. Internal.
 *
 * <p>Start at {@link Estimator}. A guess chooses among plans, and never decides an answer.
 */
package io.skep.engine.optimizer.estimate;
