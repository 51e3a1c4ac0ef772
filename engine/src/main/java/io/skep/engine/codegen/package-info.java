/**
 * Turns expressions into loops over batches. Internal.
 *
 * <p>Start at {@link Kernels}, which gives operators their filters, projections and aggregations. Each is a {@link
 * Program}: interpreted while it has seen few rows, and then compiled by Janino. {@link ExpressionWriter} writes the
 * Java for one row. No literal or name from a query ever becomes source text, so nothing can be injected, and one
 * class in the {@link ClassCache} serves every query of the same shape.
 */
package io.skep.engine.codegen;
