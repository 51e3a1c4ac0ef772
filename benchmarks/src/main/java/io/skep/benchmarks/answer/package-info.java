/**
 * Rows in a form that no engine owns, and what it means for them to agree. Internal.
 *
 * <p>Start at {@link Comparer}, which holds an answer against a {@link Reference}.
 */
package io.skep.benchmarks.answer;
