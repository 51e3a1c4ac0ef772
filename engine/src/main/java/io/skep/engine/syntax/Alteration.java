package io.skep.engine.syntax;

import io.skep.engine.type.DataType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What follows the name in ALTER TABLE or ALTER VIEW. */
public sealed interface Alteration {
    /** {@code RENAME TO name}. */
    record Rename(List<String> name) implements Alteration {}

    /** {@code SET|UNSET TBLPROPERTIES}. */
    record ChangeProperties(PropertyChange change) implements Alteration {}

    /** One that only a view can take. */
    sealed interface OfView extends Alteration {}

    /** {@code AS query}. */
    record SetQuery(String sql, Query query) implements OfView {}

    /** {@code WITH SCHEMA mode}. */
    record SetSchemaMode(SchemaMode mode) implements OfView {}

    /** One that changes how a table's files are read. */
    sealed interface OfDefinition extends Alteration {}

    /** {@code ADD COLUMNS}. */
    record AddColumns(List<ColumnDefinition> columns) implements OfDefinition {}

    /** {@code ALTER COLUMN}, or Hive's {@code CHANGE COLUMN}. */
    record ChangeColumns(List<ColumnChange> changes) implements OfDefinition {}

    /** {@code SET SERDE}, {@code SET SERDEPROPERTIES} or both. */
    record SetSerde(@Nullable String serde, Map<String, String> properties) implements OfDefinition {}

    /** {@code SET LOCATION} of the whole table. */
    record SetLocation(String location) implements OfDefinition {}

    /** One that would need the files rewritten, such as DROP COLUMN. {@code action} is its keywords. */
    record NeedsRewrite(String action) implements OfDefinition {}

    /** One change to one column. */
    sealed interface ColumnChange {
        String column();
    }

    /** {@code TYPE type}. */
    record SetType(String column, DataType type) implements ColumnChange {}

    /** {@code COMMENT comment}. */
    record SetComment(String column, String comment) implements ColumnChange {}

    /** {@code SET DEFAULT value}, or with null {@code DROP DEFAULT}. */
    record SetDefault(String column, @Nullable String value) implements ColumnChange {}

    /** {@code DROP NOT NULL}. */
    record AllowNull(String column) implements ColumnChange {}

    /** One that changes a table's partitions. */
    sealed interface OfPartitions extends Alteration {}

    /** {@code ADD PARTITION}. */
    record AddPartitions(List<NewPartition> partitions, boolean ifNotExists) implements OfPartitions {}

    /** {@code PARTITION (...) LOCATION location}. */
    record NewPartition(PartitionSpec partition, @Nullable String location) {}

    /** {@code DROP PARTITION}. Each may name only some of the columns. */
    record DropPartitions(List<PartitionSpec> partitions, boolean ifExists) implements OfPartitions {}

    /** {@code PARTITION (from) RENAME TO PARTITION (to)}. */
    record RenamePartition(PartitionSpec from, PartitionSpec to) implements OfPartitions {}

    /** {@code PARTITION (...) SET LOCATION}. */
    record SetPartitionLocation(PartitionSpec partition, String location) implements OfPartitions {}
}
