package io.skep.engine.setting;

/** Which casts an INSERT makes by itself. */
public enum StorePolicy {
    /** Between numbers, between times, and to text. A value that does not fit fails the statement. */
    ANSI,
    /** Any cast. A value that does not fit wraps around or becomes NULL. */
    LEGACY,
    /** Only those that lose nothing. */
    STRICT
}
