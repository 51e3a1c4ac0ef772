package io.skep.engine.execution.window;

import io.skep.engine.vector.Vector;

/** One function's results over one {@link Chunk}. */
interface WindowColumn {
    /** The results of the next rows, good until the next call. The calls cover the chunk in order. */
    Vector next(int from, int count);
}
