package io.skep.engine.setting;

/** Which partitions an INSERT OVERWRITE replaces. */
public enum OverwriteMode {
    /** All that match its PARTITION clause. */
    STATIC,
    /** Those that it has rows for. */
    DYNAMIC
}
