/** Rows as they arrive: columns in primitive arrays. Start at {@link io.skep.jdbc.rows.RowBatch}. Internal. */
package io.skep.jdbc.rows;
