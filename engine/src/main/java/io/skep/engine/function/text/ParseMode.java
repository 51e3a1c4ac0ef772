package io.skep.engine.function.text;

/** What becomes of a record that does not fit its schema. */
public enum ParseMode {
    /** What cannot be read is NULL. */
    PERMISSIVE,
    DROPMALFORMED,
    FAILFAST
}
