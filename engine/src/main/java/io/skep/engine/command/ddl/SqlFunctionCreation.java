package io.skep.engine.command.ddl;

import io.skep.engine.analyzer.Analyzer;
import io.skep.engine.analyzer.UnnamedColumns;
import io.skep.engine.catalog.Details;
import io.skep.engine.catalog.ObjectName;
import io.skep.engine.catalog.Origin;
import io.skep.engine.command.Names;
import io.skep.engine.command.Routines;
import io.skep.engine.command.StatementContext;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.routine.Routine;
import io.skep.engine.source.file.FileSource;
import io.skep.engine.syntax.Parameter;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.SqlFunction;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Checks the body of a new SQL function, and infers what its statement leaves open. */
record SqlFunctionCreation(ObjectName name, SqlFunction function, StatementContext context) {
    /** {@code result} is the type of the value, or a struct of the columns. */
    record Checked(Routine.Sql routine, DataType result) {}

    Checked check() {
        declaredTypes().forEach(SqlFunctionCreation::refuseChar);
        SqlFunction.Characteristics declared = function.characteristics();
        Origin origin = Origin.of(context.names().current(), context.settings());
        Details details = context.newDetails(declared.comment(), Map.of());
        Analyzer.Findings findings =
                context.analyze(new Routine.Sql(name, function, origin, details, null, true, true));
        checkUses();
        if (function.body() instanceof SqlFunction.Table table
                && table.columns().isEmpty()) {
            checkInferredColumns(table.query(), (StructType) findings.result());
        }
        boolean readsData = context.readsData();
        if (readsData && Boolean.FALSE.equals(declared.readsData())) {
            throw new SkepException(
                    ErrorClass.INVALID_SQL_FUNCTION_DATA_ACCESS,
                    "`%s` reads a table or view. Declare READS SQL DATA in place of CONTAINS SQL."
                            .formatted(name.name()));
        }
        // As a stored type reads back, so that a temporary and a permanent function agree.
        DataType result = FileSource.asNullable(findings.result());
        Routine.Sql routine = new Routine.Sql(
                name,
                function.returning(result),
                origin,
                details,
                context.used(),
                Objects.requireNonNullElse(declared.deterministic(), findings.deterministic()),
                Objects.requireNonNullElse(declared.readsData(), readsData));
        return new Checked(routine, result);
    }

    private Stream<DataType> declaredTypes() {
        Stream<DataType> results = switch (function.body()) {
            case SqlFunction.Scalar scalar -> Stream.ofNullable(scalar.type());
            case SqlFunction.Table table -> table.columns().stream().map(Parameter::type);
        };
        return Stream.concat(function.parameters().stream().map(Parameter::type), results);
    }

    private static void refuseChar(DataType type) {
        if (!CharType.asStrings(type).equals(type)) {
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING,
                    "A function cannot take or return %s. Use STRING.".formatted(type.sql()));
        }
    }

    private void checkUses() {
        if (context.used().contains(Routines.asUsed(name))) {
            throw new SkepException(
                    ErrorClass.CYCLIC_FUNCTION_REFERENCE,
                    "`%s` would call itself. A SQL function cannot be recursive.".formatted(name.name()));
        }
        if (!Names.isTemporary(name)) {
            ViewCommands.refuseTemporaryUses("function", name, context);
        }
    }

    private void checkInferredColumns(Query query, StructType columns) {
        if (UnnamedColumns.occurIn(query)) {
            throw new SkepException(
                    ErrorClass.USER_DEFINED_FUNCTIONS,
                    "SQL_TABLE_UDF_MISSING_COLUMN_NAMES",
                    "Each column of `%s` needs a name. Add AS and a name, or list the columns after RETURNS TABLE."
                            .formatted(name.name()));
        }
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Field column : columns.fields()) {
            if (!seen.add(column.name())) {
                throw new SkepException(
                        ErrorClass.DUPLICATE_ROUTINE_RETURNS_COLUMNS,
                        "`%s` would have two columns named `%s`. Rename one.".formatted(name.name(), column.name()));
            }
        }
    }
}
