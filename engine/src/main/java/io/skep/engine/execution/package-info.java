/**
 * Runs an optimized plan on all cores. Internal.
 *
 * <p>{@link PhysicalPlanner} chooses how, and its result is plain data. {@link PipelineBuilder} cuts that into stages
 * at the operators that must see all their input, and {@link QueryExecution} runs those and hands out the rows. The
 * sub-package {@code pipeline} has the machinery, and the others have an operator each.
 */
package io.skep.engine.execution;
