/**
 * Carries requests and replies as bytes: over a socket, over HTTP, or to a server in this process.
 *
 * <p>Start at {@link io.skep.jdbc.transport.Dialer}. {@link io.skep.jdbc.transport.Diagnosis} turns what goes wrong
 * into one line of advice. Internal.
 */
package io.skep.jdbc.transport;
