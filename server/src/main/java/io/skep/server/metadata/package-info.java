/**
 * What tools ask about the server and its tables without SQL. Internal.
 *
 * <p>Start at {@link MetadataQueries}, which has a method for each of JDBC's calls. {@link Product} is what the server
 * says of itself.
 */
package io.skep.server.metadata;
