package io.skep.engine.setting;

/** Whose shapes to give where Hive and Spark answer differently. */
public enum ClientProfile {
    HIVE,
    SPARK
}
