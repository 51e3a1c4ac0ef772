/**
 * A JDBC driver for Skep and any other HiveServer2. This is its only public package.
 *
 * <p>Start at {@link io.skep.jdbc.SkepDriver}. A statement passes through {@code connection} (JDBC's objects),
 * {@code sql} (parameters), {@code rpc} (calls) and {@code transport} (bytes), and its rows return through
 * {@code rows} and {@code result}.
 */
package io.skep.jdbc;
