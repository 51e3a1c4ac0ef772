package io.skep.engine.setting;

/** How Parquet files store TIMESTAMP. */
public enum ParquetTimestampType {
    /** A Julian day and nanoseconds, which is all that old versions of Hive and Impala read. */
    INT96,
    TIMESTAMP_MICROS,
    TIMESTAMP_MILLIS
}
