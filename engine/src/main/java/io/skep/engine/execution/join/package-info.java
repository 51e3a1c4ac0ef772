/**
 * Hash joins of every kind, with either side as the table. Internal.
 *
 * <p>Start at {@link JoinRun}. All threads share one {@link JoinTable}, and each streams the other side past it with a
 * {@link JoinProbe}. The kinds differ only in whether they give pairs, and in each side's {@link Remainders}.
 */
package io.skep.engine.execution.join;
