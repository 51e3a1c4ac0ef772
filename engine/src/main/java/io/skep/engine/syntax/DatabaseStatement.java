package io.skep.engine.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement that makes, changes or chooses a database. */
public sealed interface DatabaseStatement extends Statement {
    /** {@code USE name}. */
    record Use(List<String> name) implements DatabaseStatement {}

    /** {@code SET CATALOG name}. */
    record UseCatalog(String name) implements DatabaseStatement {}

    /** {@code CREATE DATABASE}. */
    record Create(
            List<String> name,
            boolean ifNotExists,
            @Nullable String comment,
            @Nullable String location,
            Map<String, String> properties)
            implements DatabaseStatement {}

    /** {@code DROP DATABASE}. */
    record Drop(List<String> name, boolean ifExists, boolean cascade) implements DatabaseStatement {}

    /** {@code ALTER DATABASE name SET|UNSET DBPROPERTIES}, or {@code COMMENT ON DATABASE}. */
    record ChangeProperties(List<String> name, PropertyChange change) implements DatabaseStatement {}

    /** {@code ALTER DATABASE name SET LOCATION}. */
    record SetLocation(List<String> name, String location) implements DatabaseStatement {}
}
