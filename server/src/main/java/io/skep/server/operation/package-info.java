/**
 * One statement or metadata call, from its start until its client closes it. Internal.
 *
 * <p>Start at {@link Operation}, which holds the state. Its {@link ResultCursor} cuts the engine's batches into a
 * {@link Page} for each fetch. Nothing here knows of Thrift.
 */
package io.skep.server.operation;
