/**
 * Reads a source and filters it in the same pass. Internal.
 *
 * <p>Start at {@link ScanSource}. Each {@link ScanTest} decodes only its own columns, for the rows that the tests
 * before it passed, and the other columns are decoded last.
 */
package io.skep.engine.execution.scan;
