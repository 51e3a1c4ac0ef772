package io.skep.engine.setting;

/** What a function does when it is given one key twice for a map. */
public enum MapKeyPolicy {
    EXCEPTION,
    LAST_WIN
}
