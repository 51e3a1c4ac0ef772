package io.skep.engine.setting;

/** How to read old dates from a file that does not say which calendar they were counted in. */
public enum RebaseMode {
    /** In the proleptic Gregorian calendar, as they are. */
    CORRECTED,
    /** In the Julian calendar up to 1582, as Hive 3 and Spark 2 count. */
    LEGACY,
    /** Fail on a value for which it matters. */
    EXCEPTION
}
