/**
 * Tables of other databases, through their JDBC drivers. Internal.
 *
 * <p>Start at {@link JdbcSource}, which reads, and {@link JdbcWriter}. Values only ever travel as parameters, and the
 * engine tests every row again, so a condition that is sent along need only keep too much rather than too little.
 */
package io.skep.engine.source.jdbc;
