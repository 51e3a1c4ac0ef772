/**
 * HiveServer2's Thrift interface, TCLIService. Internal.
 *
 * <p>Start at {@link Dispatcher}, which reads a call and picks the method that answers it. Only this package knows
 * Hive's generated classes. {@link FetchReply} goes without them, to write rows straight from vectors.
 */
package io.skep.server.thrift;
