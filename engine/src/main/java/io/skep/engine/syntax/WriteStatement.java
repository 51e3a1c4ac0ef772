package io.skep.engine.syntax;

import java.util.List;

/** A statement that changes the rows of tables, or writes files. */
public sealed interface WriteStatement extends Statement {
    /** One INSERT, or the several of {@code FROM source INSERT ... INSERT ...}. */
    record Insert(List<Write> writes) implements WriteStatement {}

    /** One INSERT. Its query is whole: it holds the statement's WITH and FROM clauses. */
    record Write(Destination destination, Query query) {}

    /** Where an INSERT puts its rows. */
    sealed interface Destination {}

    /** {@code INSERT INTO|OVERWRITE table PARTITION (...) IF NOT EXISTS (columns)}, or with {@code BY NAME}. */
    record IntoTable(
            List<String> table,
            boolean overwrite,
            PartitionSpec partition,
            boolean ifNotExists,
            List<String> columns,
            boolean byName)
            implements Destination {}

    /** {@code INSERT OVERWRITE [LOCAL] DIRECTORY path}. */
    record IntoDirectory(String path, boolean local, StorageClause storage) implements Destination {}

    /** {@code LOAD DATA [LOCAL] INPATH path [OVERWRITE] INTO TABLE table PARTITION (...)}. */
    record LoadData(String path, boolean local, boolean overwrite, List<String> table, PartitionSpec partition)
            implements WriteStatement {}

    /** {@code TRUNCATE TABLE table PARTITION (...)}. */
    record Truncate(List<String> table, PartitionSpec partition) implements WriteStatement {}
}
