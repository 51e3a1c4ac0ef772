package io.skep.jdbc.sql;

import java.sql.SQLException;

/** Where servers differ in their literals. An answer may cost a call, so it is asked for only when it matters. */
public interface Dialect {
    /** Whether INSERT ... VALUES takes nothing but strings and bare numbers, as in Hive 2. */
    boolean insertsOnlyPlainValues() throws SQLException;

    /** False under {@code spark.sql.parser.escapedStringLiterals}, where a backslash stands for itself. */
    boolean readsEscapes() throws SQLException;

    /** Whether there are TIMESTAMP_NTZ and timestamps with an offset, as in Skep and in Spark since 3.4. */
    boolean hasZonedTimestamps() throws SQLException;

    /** Whether there is a type TIME. */
    boolean hasTimes() throws SQLException;
}
