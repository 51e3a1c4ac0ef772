package io.skep.engine.function;

/** The values of {@code spark.sql.ansi.enabled} under which an overload is on offer. */
public enum Mode {
    BOTH,
    ANSI,
    LEGACY;

    boolean appliesTo(boolean ansi) {
        return this == BOTH || (this == ANSI) == ansi;
    }
}
