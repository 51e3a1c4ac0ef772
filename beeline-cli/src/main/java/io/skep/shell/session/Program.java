package io.skep.shell.session;

/** The two faces of the shell. */
public enum Program {
    /** Stands in for Apache Hive's beeline. */
    BEELINE,
    /** Stands in for spark-sql. */
    SKEP_SQL
}
