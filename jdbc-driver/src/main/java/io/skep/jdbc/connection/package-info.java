/** Connections and statements. Start at {@link io.skep.jdbc.connection.SkepConnection}. Internal. */
package io.skep.jdbc.connection;
