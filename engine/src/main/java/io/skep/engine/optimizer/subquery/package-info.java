/**
 * Turns dependent joins into plain ones. Internal.
 *
 * <p>Start at {@link Decorrelate}. It tries the cheap forms first, and falls back on {@link DomainJoin}.
 */
package io.skep.engine.optimizer.subquery;
