/**
 * Writes rows to files in a staging folder. Internal.
 *
 * <p>Start at {@link WriteSink}. It knows nothing of tables: it says which files it wrote, and the statement decides
 * where they go.
 */
package io.skep.engine.execution.write;
