/**
 * The calls of TCLIService. Start at {@link io.skep.jdbc.rpc.RemoteSession}; a statement is a
 * {@link io.skep.jdbc.rpc.RemoteOperation}. Any thread may call either. Internal.
 */
package io.skep.jdbc.rpc;
