/**
 * Budgets. Internal.
 *
 * <p>The engine has one {@link MemoryPool}. Each query takes a {@link QueryMemory} from it, and whatever grows with
 * the data reserves there before it allocates. What can spill asks first, and goes to disk if it is refused. Buffers of
 * one batch's size are not counted.
 */
package io.skep.engine.memory;
