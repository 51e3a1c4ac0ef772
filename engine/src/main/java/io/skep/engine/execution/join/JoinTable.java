package io.skep.engine.execution.join;

import io.skep.engine.vector.Batch;

/**
 * A join's build side, or a part of it.
 *
 * @param rows all of them, with flat vectors
 * @param matched which rows are in some pair, if the join needs to know. Threads only ever set an element, so they
 *     need no lock.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and the array is meant to be shared.
record JoinTable(Batch rows, JoinIndex index, boolean[] matched, BuildSummary whole) {}
