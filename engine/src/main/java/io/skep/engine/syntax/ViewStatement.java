package io.skep.engine.syntax;

import io.skep.engine.type.StructType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement that makes or drops a view. ALTER VIEW is a {@link TableStatement.Alter}. */
public sealed interface ViewStatement extends Statement {
    /** How long a view lives. */
    enum Lifetime {
        PERMANENT,
        /** As long as its session. */
        TEMPORARY,
        /** As long as the server, for all sessions. */
        GLOBAL
    }

    /** {@code CREATE [OR REPLACE] [[GLOBAL] TEMPORARY] VIEW [IF NOT EXISTS] name}. */
    record Header(List<String> name, Lifetime lifetime, WhenTaken whenTaken) {}

    /** One of the columns that a view names. */
    record ViewColumn(String name, @Nullable String comment) {}

    /** A view of a query, whose text is {@code sql}. With no columns it takes those of the query. */
    record Create(
            Header header,
            List<ViewColumn> columns,
            @Nullable String comment,
            Map<String, String> properties,
            SchemaMode schemaMode,
            String sql,
            Query query)
            implements ViewStatement {}

    /** {@code CREATE TEMPORARY VIEW name USING format OPTIONS (...)}. */
    record CreateOverFiles(Header header, @Nullable StructType schema, String format, Map<String, String> options)
            implements ViewStatement {}

    /** {@code DROP VIEW}. */
    record Drop(List<String> name, boolean ifExists) implements ViewStatement {}
}
