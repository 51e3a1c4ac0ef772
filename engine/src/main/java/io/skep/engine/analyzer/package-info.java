/**
 * Turns syntax into plans in one pass: binds names, picks functions, makes casts explicit and assigns column ids.
 * Internal.
 *
 * <p>Start at {@link Analyzer}. {@link QueryAnalyzer} hands each kind of query to its own class, which gives {@link
 * Rows}: a plan and the names of its columns. {@link Binder} does the same for expressions, within a {@link Scope}.
 *
 * <p>Some expressions need a plan node of their own: aggregates, and each kind of {@link Deferred}, such as subqueries
 * and window functions. The binder leaves a column in the place of each and notes it in the {@link Block}, and whoever
 * builds the clause adds the nodes where they belong.
 */
package io.skep.engine.analyzer;
