package io.skep.engine.syntax;

import io.skep.engine.type.StructType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One statement. A name that is a list has one element for each dotted part. */
public sealed interface Statement
        permits Statement.Select,
                Statement.Explain,
                Statement.SetSetting,
                Statement.ResetSetting,
                Statement.Use,
                Statement.CreateTemporaryView,
                Statement.CreateFileView,
                Statement.DropView,
                Statement.ShowTables,
                Statement.ShowDatabases,
                Statement.Describe,
                WriteStatement {
    /** A query whose rows go to the client. */
    record Select(Query query) implements Statement {}

    /** {@code EXPLAIN statement}. */
    record Explain(Mode mode, Statement statement) implements Statement {
        /** How much to show. */
        public enum Mode {
            SIMPLE,
            EXTENDED,
            CODEGEN
        }
    }

    /** {@code SET key = value}. With no value it shows one setting, and with no key all of them. */
    record SetSetting(@Nullable String key, @Nullable String value) implements Statement {}

    /** {@code RESET key}. With no key it resets all settings. */
    record ResetSetting(@Nullable String key) implements Statement {}

    /** {@code USE database}. */
    record Use(List<String> name) implements Statement {}

    /** {@code CREATE TEMPORARY VIEW name AS query}. With no column names it takes those of the query. */
    record CreateTemporaryView(String name, boolean replace, List<String> columnNames, Query query)
            implements Statement {}

    /** {@code CREATE TEMPORARY VIEW name USING format OPTIONS (...)}. The keys of the options are in lower case. */
    record CreateFileView(
            String name, boolean replace, @Nullable StructType schema, String format, Map<String, String> options)
            implements Statement {}

    /** {@code DROP VIEW name}. */
    record DropView(List<String> name, boolean ifExists) implements Statement {}

    /** {@code SHOW TABLES} or {@code SHOW VIEWS}. */
    record ShowTables(boolean viewsOnly, @Nullable String pattern) implements Statement {}

    /** {@code SHOW DATABASES}. */
    record ShowDatabases(@Nullable String pattern) implements Statement {}

    /** {@code DESCRIBE query}. A table is described as a {@link Query.Table}. */
    record Describe(Query query) implements Statement {}
}
