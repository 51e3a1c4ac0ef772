/**
 * Rows that wait on disk. Internal.
 *
 * <p>An operator keeps rows as {@link Block}s. It holds them while its share of memory lasts, and writes the others to
 * a {@link SpillFile} in the engine's {@link SpillFolder}.
 */
package io.skep.engine.execution.spill;
