package io.skep.engine.syntax;

import io.skep.engine.type.DataType;
import org.jspecify.annotations.Nullable;

/** A column as CREATE TABLE declares it. The default is the text of an expression. */
public record ColumnDefinition(
        String name,
        DataType type,
        boolean nullable,
        @Nullable String comment,
        @Nullable String defaultValue) {}
