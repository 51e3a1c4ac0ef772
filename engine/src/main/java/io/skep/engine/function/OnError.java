package io.skep.engine.function;

/** What becomes of a {@code SkepException} that a function throws. */
public enum OnError {
    FAIL,
    NULL_UNLESS_ANSI,
    NULL;

    boolean givesNull(boolean ansi) {
        return this == NULL || (this == NULL_UNLESS_ANSI && !ansi);
    }
}
