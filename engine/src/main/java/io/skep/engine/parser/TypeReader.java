package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlGrammar.ArrayTypeContext;
import io.skep.engine.parser.grammar.SqlGrammar.FieldContext;
import io.skep.engine.parser.grammar.SqlGrammar.IntervalTypeContext;
import io.skep.engine.parser.grammar.SqlGrammar.MapTypeContext;
import io.skep.engine.parser.grammar.SqlGrammar.NamedTypeContext;
import io.skep.engine.parser.grammar.SqlGrammar.StructTypeContext;
import io.skep.engine.parser.grammar.SqlGrammar.TypeContext;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads types. */
final class TypeReader {
    private static final int DEFAULT_PRECISION = 10;
    private static final List<String> MONTH_FIELDS = List.of("YEAR", "MONTH");
    private static final List<String> TIME_FIELDS = List.of("DAY", "HOUR", "MINUTE", "SECOND");

    private TypeReader() {}

    static DataType read(TypeContext type) {
        try {
            return switch (type) {
                case NamedTypeContext named -> named(named);
                case ArrayTypeContext array -> new ArrayType(read(array.type()), true);
                case MapTypeContext map -> new MapType(read(map.type(0)), read(map.type(1)), true);
                case StructTypeContext struct -> struct(struct.field());
                case IntervalTypeContext interval -> interval(interval.TIME_UNIT());
                default -> throw Tokens.unknown(type);
            };
        } catch (SkepException invalid) {
            throw invalid.at(Tokens.position(type));
        }
    }

    static StructType struct(List<FieldContext> fields) {
        return new StructType(fields.stream()
                .map(field -> new Field(Tokens.name(field.anyName()), read(field.type()), field.NOT() == null))
                .toList());
    }

    /** The type from one field to another, both in upper case. */
    static DataType interval(String first, String last) {
        if (inOrder(MONTH_FIELDS, first, last)) {
            return new YearMonthIntervalType(
                    YearMonthIntervalType.Unit.valueOf(first), YearMonthIntervalType.Unit.valueOf(last));
        }
        if (inOrder(TIME_FIELDS, first, last)) {
            return new DayTimeIntervalType(
                    DayTimeIntervalType.Unit.valueOf(first), DayTimeIntervalType.Unit.valueOf(last));
        }
        throw new SkepException(
                ErrorClass.PARSE_SYNTAX_ERROR,
                "No interval runs from %s to %s. Its fields lie within YEAR TO MONTH, or within DAY TO SECOND."
                        .formatted(first, last));
    }

    private static boolean inOrder(List<String> fields, String first, String last) {
        return fields.contains(first) && fields.indexOf(first) <= fields.indexOf(last);
    }

    private static DataType interval(List<TerminalNode> fields) {
        if (fields.isEmpty()) {
            return SimpleType.INTERVAL;
        }
        return interval(
                Tokens.upperCase(fields.getFirst().getSymbol()),
                Tokens.upperCase(fields.getLast().getSymbol()));
    }

    private static DataType named(NamedTypeContext type) {
        String name = Tokens.name(type.bareName()).toUpperCase(Locale.ROOT);
        List<Integer> sizes = type.INTEGER().stream().map(TypeReader::size).toList();
        DataType found;
        if (type.timeZoneChoice() == null
                || (name.equals("TIME") && type.timeZoneChoice().WITHOUT() != null)) {
            found = sizes.isEmpty() ? plain(name) : sized(name, sizes);
        } else if (name.equals("TIMESTAMP") && sizes.isEmpty()) {
            found = type.timeZoneChoice().WITHOUT() != null ? SimpleType.TIMESTAMP_NTZ : SimpleType.TIMESTAMP;
        } else {
            found = null;
        }
        if (found == null) {
            throw new SkepException(ErrorClass.UNSUPPORTED_DATATYPE, "There is no type %s.".formatted(type.getText()));
        }
        return found;
    }

    private static @Nullable DataType plain(String name) {
        return switch (name) {
            case "BOOLEAN" -> SimpleType.BOOLEAN;
            case "TINYINT", "BYTE" -> SimpleType.TINYINT;
            case "SMALLINT", "SHORT" -> SimpleType.SMALLINT;
            case "INT", "INTEGER" -> SimpleType.INT;
            case "BIGINT", "LONG" -> SimpleType.BIGINT;
            case "FLOAT", "REAL" -> SimpleType.FLOAT;
            case "DOUBLE" -> SimpleType.DOUBLE;
            case "DECIMAL", "DEC", "NUMERIC" -> new DecimalType(DEFAULT_PRECISION, 0);
            case "STRING" -> SimpleType.STRING;
            case "BINARY" -> SimpleType.BINARY;
            case "DATE" -> SimpleType.DATE;
            case "TIMESTAMP", "TIMESTAMP_LTZ" -> SimpleType.TIMESTAMP;
            case "TIMESTAMP_NTZ" -> SimpleType.TIMESTAMP_NTZ;
            case "VOID" -> SimpleType.VOID;
            case "TIME" -> TimeType.MICROS;
            case "VARIANT", "GEOMETRY", "GEOGRAPHY" -> throw SkepException.unsupported("the " + name + " type");
            case "CHAR", "CHARACTER", "VARCHAR" ->
                throw new SkepException(
                        ErrorClass.DATATYPE_MISSING_SIZE, "%s needs a length, as in %s(10).".formatted(name, name));
            case "ARRAY", "MAP", "STRUCT" ->
                throw new SkepException(
                        ErrorClass.INCOMPLETE_TYPE_DEFINITION,
                        name,
                        "%s needs the types that it holds, in angle brackets.".formatted(name));
            default -> null;
        };
    }

    private static @Nullable DataType sized(String name, List<Integer> sizes) {
        int first = sizes.getFirst();
        return switch (name) {
            case "DECIMAL", "DEC", "NUMERIC" -> new DecimalType(first, sizes.size() > 1 ? sizes.get(1) : 0);
            case "CHAR", "CHARACTER" -> sizes.size() == 1 ? new CharType(first, true) : null;
            case "VARCHAR" -> sizes.size() == 1 ? new CharType(first, false) : null;
            case "TIMESTAMP", "TIMESTAMP_LTZ", "TIMESTAMP_NTZ" -> sizes.size() == 1 ? timestamp(name, first) : null;
            case "TIME" -> sizes.size() == 1 ? new TimeType(first) : null;
            default -> null;
        };
    }

    private static @Nullable DataType timestamp(String name, int precision) {
        if (precision < TimeType.MICROS.precision() || precision > TimeType.MAX_PRECISION) {
            throw new SkepException(
                    ErrorClass.INVALID_TIMESTAMP_PRECISION,
                    "A timestamp has 6 digits after the point, not %d.".formatted(precision));
        }
        if (precision > TimeType.MICROS.precision()) {
            throw SkepException.unsupported("timestamps finer than microseconds");
        }
        return plain(name);
    }

    private static int size(TerminalNode digits) {
        try {
            return Integer.parseInt(digits.getText());
        } catch (NumberFormatException tooLong) {
            throw new SkepException(
                    ErrorClass.DATATYPE_PARAMETER_VALUE_OUT_OF_RANGE,
                    "%s is too large a size for a type.".formatted(digits.getText()));
        }
    }
}
