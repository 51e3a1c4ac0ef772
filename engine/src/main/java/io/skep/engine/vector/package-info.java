/**
 * Columns of values over primitive arrays. Internal.
 *
 * <p>A {@link Batch} is a few thousand rows, one {@link Vector} per column. A vector is flat, constant, or a
 * dictionary; selecting rows wraps a vector in a dictionary and copies nothing. {@link Flattener} gives a loop plain
 * arrays, and a {@link VectorBuilder} copies rows that must be kept.
 *
 * <p><b>Batches are lent.</b> A producer may overwrite the arrays once it is asked for its next batch. It then wraps
 * them in new vector objects, so the same vector object always means the same values, and work may be cached by it.
 * Arrays may be longer than their vector, and hold anything under a NULL, except that a NULL string, array or struct
 * is still safe to read.
 */
package io.skep.engine.vector;
