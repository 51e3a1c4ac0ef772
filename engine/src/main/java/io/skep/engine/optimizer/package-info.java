/**
 * Rewrites a bound plan into a cheaper one that gives the same rows. Internal.
 *
 * <p>Start at {@link Optimizer}, which lists the rules in the order they run. A {@code Rule} looks at one node; a rule
 * that hands knowledge down the tree has a {@code rewrite} method for the whole plan. To add one, write one class,
 * list it there, and test a plan that it changes and one that it must leave alone. Rules of several classes have a
 * package each: {@code simplify}, {@code subquery} and {@code joinorder}. All stand on {@code rewrite} and
 * {@code estimate}.
 *
 * <p>Every rule keeps a node's output columns and their order, and none trusts a column's nullable flag. What is
 * random is never evaluated twice, and what can fail is never evaluated on rows that Spark would spare
 * it. The guesses of {@code Estimator} choose among plans, and never decide an answer.
 */
package io.skep.engine.optimizer;
