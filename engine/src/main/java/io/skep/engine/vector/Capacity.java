package io.skep.engine.vector;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;

/** How arrays grow. */
public final class Capacity {
    public static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

    private Capacity() {}

    /** A length of at least {@code needed}, and double the current one if that is more. */
    public static int grown(int current, long needed) {
        if (needed > MAX_LENGTH) {
            throw new SkepException(
                    ErrorClass.UNABLE_TO_ACQUIRE_MEMORY,
                    "The query would hold more than 2 GB of one column in memory. Make it hold fewer rows.");
        }
        return (int) Math.min(MAX_LENGTH, Math.max(needed, 2L * current));
    }
}
