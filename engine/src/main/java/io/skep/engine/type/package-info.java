/**
 * SQL types, and the Java values that stand for single SQL values. Internal.
 *
 * <p>Start at {@link DataType}. Many types share one {@link Layout}, which fixes both the vector that holds a column
 * and the class of a boxed value, so operators deal with eight layouts and never with types.
 */
package io.skep.engine.type;
