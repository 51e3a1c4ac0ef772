/**
 * Clients' sessions, each over one engine session. Internal.
 *
 * <p>Start at {@link SessionManager}, which finds sessions and operations by their handles. A {@link ClientSession}
 * starts operations and owns them. Nothing here knows of Thrift.
 */
package io.skep.server.session;
