/** What tools ask about a server. Start at {@link io.skep.jdbc.metadata.SkepDatabaseMetaData}. Internal. */
package io.skep.jdbc.metadata;
