/**
 * The little that the driver knows of SQL text: where its parameters and escapes are, and how values are written.
 *
 * <p>The protocol has no parameters, so they are sent as literals. Start at {@link io.skep.jdbc.sql.SqlTemplate}.
 * Internal.
 */
package io.skep.jdbc.sql;
