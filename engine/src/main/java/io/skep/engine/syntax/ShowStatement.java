package io.skep.engine.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A SHOW statement. An empty database name is the current database, and a null pattern matches everything. */
public sealed interface ShowStatement extends Statement {
    /** {@code SHOW DATABASES [IN catalog]}. */
    record Databases(List<String> catalog, @Nullable String pattern) implements ShowStatement {}

    /** {@code SHOW TABLES} or {@code SHOW VIEWS}. */
    record Tables(
            boolean viewsOnly,
            List<String> database,
            @Nullable String pattern) implements ShowStatement {}

    /** {@code SHOW TABLE EXTENDED}. */
    record TableExtended(List<String> database, String pattern, PartitionSpec partition) implements ShowStatement {}

    /** {@code SHOW TBLPROPERTIES table (key)}. */
    record TableProperties(List<String> table, @Nullable String key) implements ShowStatement {}

    /** {@code SHOW COLUMNS IN table IN database}. */
    record Columns(List<String> table, List<String> database) implements ShowStatement {}

    /** {@code SHOW PARTITIONS}. */
    record Partitions(List<String> table, PartitionSpec partition) implements ShowStatement {}

    /** {@code SHOW CREATE TABLE}. */
    record CreateTable(List<String> table) implements ShowStatement {}

    /** {@code SHOW [USER|SYSTEM|ALL] FUNCTIONS}. */
    record Functions(
            boolean user,
            boolean system,
            List<String> database,
            @Nullable String pattern) implements ShowStatement {}

    /** {@code SHOW CURRENT DATABASE}. */
    record CurrentDatabase() implements ShowStatement {}

    /** {@code SHOW CATALOGS}. */
    record Catalogs(@Nullable String pattern) implements ShowStatement {}
}
