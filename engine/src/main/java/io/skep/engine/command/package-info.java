/**
 * The statements that are not queries, and what they all work with. Internal.
 *
 * <p>Start at {@link Command}. A command reaches its session, the catalog and the query engine through a {@link
 * StatementContext}. The sub-packages hold the statements that define ({@code ddl}), report ({@code show}) and write
 * ({@code write}).
 */
package io.skep.engine.command;
