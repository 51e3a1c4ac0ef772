package io.skep.engine.syntax;

/** What CREATE does if the name is taken. */
public enum WhenTaken {
    FAIL,
    /** {@code IF NOT EXISTS}. */
    KEEP,
    /** {@code OR REPLACE}. */
    REPLACE
}
