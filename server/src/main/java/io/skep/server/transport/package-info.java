/**
 * Sockets, and the handshake and framing of Thrift's binary transport. Internal.
 *
 * <p>Start at {@link Listener}, which gives each socket a {@link Connection} on a virtual thread. The first byte tells
 * SASL from bare messages, so one port serves both.
 */
package io.skep.server.transport;
