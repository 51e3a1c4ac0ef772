/**
 * The statements that are not queries, one class each. Internal.
 *
 * <p>Start at {@link Command}. A command works on a {@link SessionState}, and finds tables through a {@link
 * StatementContext}.
 */
package io.skep.engine.command;
