package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.json.JsonSchemas;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.file.FileSource;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the schemas that are given as strings. Functions lie below the parser, so they get a NULL of that type. */
final class SchemaArguments {
    private static final Set<String> TAKE_SCHEMA = Set.of("from_json", "from_csv");

    private SchemaArguments() {}

    /** The arguments, with the schema replaced if the function takes one. */
    static List<Expression> resolve(String function, List<Expression> arguments, Typing typing) {
        if (!TAKE_SCHEMA.contains(function) || arguments.size() < 2) {
            return arguments;
        }
        Expression schema = arguments.get(1);
        Object text = schema.type() == SimpleType.STRING && Typing.isConstant(schema)
                ? typing.evaluate(schema).value()
                : null;
        if (text == null) {
            throw new SkepException(
                    ErrorClass.INVALID_SCHEMA,
                    "NON_STRING_LITERAL",
                    "The schema of %s must be a constant string, such as 'a INT, b STRING'."
                            .formatted(Names.quote(function)));
        }
        List<Expression> resolved = new ArrayList<>(arguments);
        DataType type = parse(text.toString(), typing.context().settings());
        if (!type.equals(CharType.asStrings(type))) {
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING,
                    "%s checks no lengths, so its schema takes STRING for CHAR and VARCHAR."
                            .formatted(Names.quote(function)));
        }
        resolved.set(1, new Literal(FileSource.asNullable(type), null));
        return resolved;
    }

    static StructType parseColumns(String text) {
        if (parse(text, Settings.DEFAULTS) instanceof StructType columns) {
            return (StructType) FileSource.asNullable(Types.asQueried(columns));
        }
        throw new SkepException(
                ErrorClass.INVALID_SCHEMA, "NON_STRUCT_TYPE", "'%s' is no list of columns.".formatted(text));
    }

    /** A type, a list of columns, or Spark's JSON form of either. */
    private static DataType parse(String text, Settings settings) {
        String fromJson = text.stripLeading().startsWith("{") ? JsonSchemas.toSql(text) : null;
        DataType type;
        try {
            type = fromJson != null ? SqlParser.parseDataType(fromJson) : SqlParser.parseDataType(text, settings);
        } catch (SkepException notOneType) {
            try {
                type = SqlParser.parseDataType("STRUCT<" + text + "\n>", settings);
            } catch (SkepException notColumns) {
                throw new SkepException(
                        ErrorClass.PARSE_SYNTAX_ERROR,
                        "'%s' is neither a type nor a list of columns. %s".formatted(text, notColumns.explanation()));
            }
        }
        return type;
    }
}
