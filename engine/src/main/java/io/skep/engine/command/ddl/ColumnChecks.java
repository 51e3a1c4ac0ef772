package io.skep.engine.command.ddl;

import io.skep.engine.catalog.Format;
import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.command.Names;
import io.skep.engine.command.StatementContext;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Interpreter;
import io.skep.engine.expression.Literal;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.syntax.ColumnDefinition;
import io.skep.engine.syntax.SqlText;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a table asks of its columns and their defaults. */
record ColumnChecks(StatementContext context) {
    static void requireDistinct(List<TableColumn> columns) {
        requireDistinctFields(TableColumn.schemaOf(columns).fields());
    }

    private static void requireDistinctFields(List<Field> fields) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Field field : fields) {
            if (!seen.add(field.name())) {
                throw new SkepException(
                        ErrorClass.COLUMN_ALREADY_EXISTS,
                        "There would be two columns `%s`. Rename one.".formatted(field.name()));
            }
        }
    }

    static String list(List<TableColumn> columns) {
        return columns.stream().map(TableColumn::name).collect(Collectors.joining(", "));
    }

    /** Files promise nothing, so whatever is in a table may be NULL, as in Spark. */
    static TableColumn asStored(TableColumn column) {
        return new TableColumn(
                column.name(), nullable(column.type()), true, column.comment(), column.defaultValue(), null);
    }

    private static DataType nullable(DataType type) {
        return switch (type) {
            case ArrayType array -> new ArrayType(nullable(array.element()), true);
            case MapType map -> new MapType(nullable(map.key()), nullable(map.value()), true);
            case StructType struct -> {
                requireDistinctFields(struct.fields());
                yield new StructType(struct.fields().stream()
                        .map(field -> new Field(field.name(), nullable(field.type()), true))
                        .toList());
            }
            default -> type;
        };
    }

    TableColumn declare(ColumnDefinition definition) {
        if (!definition.nullable()) {
            context.warn("NOT NULL is not enforced: the column `%s` takes NULL.".formatted(definition.name()));
        }
        TableColumn column = asStored(new TableColumn(
                definition.name(), definition.type(), true, definition.comment(), definition.defaultValue(), null));
        defaultOf(column);
        return column;
    }

    /** The value of a column's default, which must be a constant that fits. NULL if it has none. */
    Literal defaultOf(TableColumn column) {
        if (column.defaultValue() == null) {
            return Literal.nullOf(column.type());
        }
        Literal given = Interpreter.fold(constant(column.defaultValue(), column), context.environment());

        Literal value = converted(given.type(), column);
        if (value == null) {
            throw invalidDefault(
                    column, "DATA_TYPE", "does not fit " + column.type().sql());
        }
        if (column.type() instanceof CharType type && value.value() instanceof Bytes text) {
            return new Literal(value.type(), Bytes.utf8(type.fit(text.toString(), column.name())));
        }
        return value;
    }

    /** Null if the default does not fit the column's type. */
    private @Nullable Literal converted(DataType from, TableColumn column) {
        DataType to = column.type();
        if ((from.isNumeric() && to == SimpleType.BOOLEAN) || (from == SimpleType.BOOLEAN && to.isNumeric())) {
            return null;
        }
        try {
            String cast = "CAST(%s AS %s)".formatted(column.defaultValue(), SqlText.type(to));
            return Interpreter.fold(constant(cast, column), context.environment());
        } catch (SkepException misfit) {
            return null;
        }
    }

    private Expression constant(String sql, TableColumn column) {
        Plan plan;
        try {
            plan = context.analyze(
                    SqlParser.parseQuery("SELECT " + sql + " AS value"),
                    context.settings().with(EngineSettings.ANSI.key(), "true"));
        } catch (SkepException failure) {
            boolean readsColumn = failure.errorClass() == ErrorClass.UNRESOLVED_COLUMN;
            throw readsColumn
                    ? invalidDefault(column, "NOT_CONSTANT", "is no constant")
                    : invalidDefault(column, "UNRESOLVED_EXPRESSION", "is not valid: " + failure.explanation());
        }
        if (context.used().stream().anyMatch(Names::isTemporary)) {
            throw invalidDefault(column, "NOT_CONSTANT", "reads something that only this session has");
        }
        if (!plan.isDeterministic()) {
            throw invalidDefault(column, "NON_DETERMINISTIC", "differs from one time to the next");
        }
        if (plan instanceof Project project && project.input() instanceof ValuesList) {
            return project.assignments().getFirst().expression();
        }
        throw invalidDefault(column, "SUBQUERY_EXPRESSION", "holds a subquery or an aggregate");
    }

    private static SkepException invalidDefault(TableColumn column, String subclass, String fault) {
        return new SkepException(
                ErrorClass.INVALID_DEFAULT_VALUE,
                subclass,
                "The default of `%s`, %s, %s.".formatted(column.name(), column.defaultValue(), fault));
    }

    /** Fails if there is no such format, or if it cannot hold one of the columns. */
    void requireStorable(Table table) {
        Format format = table.format();
        FileFormat fileFormat = context.formats().require(format.name());
        try {
            StructType schema = (StructType) CharType.asStrings(TableColumn.schemaOf(table.dataColumns()));
            fileFormat.writerFactory(schema, new FileOptions(format.options(), context.settings()));
        } catch (SkepException failure) {
            // Whatever else keeps a table from being written need not keep it from being read.
            if (failure.errorClass() == ErrorClass.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE && !table.external()) {
                throw failure;
            }
        }
    }
}
