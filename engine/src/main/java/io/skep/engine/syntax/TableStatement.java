package io.skep.engine.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement that makes, changes or drops the description of a table. */
public sealed interface TableStatement extends Statement {
    /** {@code CREATE [OR REPLACE] [EXTERNAL] TABLE [IF NOT EXISTS] name}. A bare REPLACE needs a table to exist. */
    record Header(List<String> name, WhenTaken whenTaken, boolean mustExist, boolean external) {}

    /** {@code CLUSTERED BY (columns) SORTED BY (sortColumns) INTO count BUCKETS}. */
    record Buckets(int count, List<String> columns, List<String> sortColumns) {}

    /** The clauses that say where and how a table is kept. */
    record Clauses(
            StorageClause storage,
            List<String> partitionColumns,
            @Nullable Buckets buckets,
            @Nullable String location,
            @Nullable String comment,
            Map<String, String> properties) {}

    /** CREATE TABLE. The columns include those that PARTITIONED BY declares with a type. */
    record Create(
            Header header,
            List<ColumnDefinition> columns,
            Clauses clauses,
            @Nullable Query query) implements TableStatement {}

    /** {@code CREATE TABLE name LIKE source}. */
    record CreateLike(Header header, List<String> source, Clauses clauses) implements TableStatement {}

    /** {@code DROP TABLE}. */
    record Drop(List<String> name, boolean ifExists) implements TableStatement {}

    /** {@code ALTER TABLE}, or {@code ALTER VIEW} if {@code view}. */
    record Alter(List<String> name, boolean view, Alteration alteration) implements TableStatement {}

    /** {@code MSCK REPAIR TABLE}: adds the partitions that have folders, drops those that have none, or both. */
    record Repair(List<String> name, boolean add, boolean drop) implements TableStatement {}

    /** {@code ANALYZE TABLE}. Under NOSCAN it only lists the files. */
    record Analyze(List<String> name, PartitionSpec partition, boolean scan, boolean allColumns, List<String> columns)
            implements TableStatement {}

    /** {@code ANALYZE TABLES IN database}. An empty name is the current database. */
    record AnalyzeDatabase(List<String> database, boolean scan) implements TableStatement {}

    /** {@code REFRESH TABLE name}. */
    record Refresh(List<String> name) implements TableStatement {}

    /** {@code REFRESH 'path'}. */
    record RefreshPath(String path) implements TableStatement {}
}
