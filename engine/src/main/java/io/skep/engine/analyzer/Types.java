package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What the clauses of a query ask of types. */
final class Types {
    private Types() {}

    /** A declared type as queries see it: CHAR and VARCHAR are STRING. */
    static DataType asQueried(DataType type) {
        return switch (type) {
            case CharType text -> SimpleType.STRING;
            case ArrayType array -> new ArrayType(asQueried(array.element()), array.containsNull());
            case MapType map -> new MapType(asQueried(map.key()), asQueried(map.value()), map.valueContainsNull());
            case StructType struct ->
                new StructType(struct.fields().stream()
                        .map(field -> new Field(field.name(), asQueried(field.type()), field.nullable()))
                        .toList());
            default -> type;
        };
    }

    static boolean isCondition(DataType type) {
        return type == SimpleType.BOOLEAN || type == SimpleType.VOID;
    }

    static boolean isTime(DataType type) {
        return type == SimpleType.DATE || type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }

    static boolean isOrderable(DataType type) {
        return !contains(type, part -> part instanceof MapType || part == SimpleType.INTERVAL);
    }

    static SkepException notOrderable(DataType type) {
        return new SkepException(
                ErrorClass.DATATYPE_MISMATCH,
                "INVALID_ORDERING_TYPE",
                "Values of type %s cannot be compared or sorted.".formatted(type.sql()));
    }

    /** Equal maps can list their entries in different orders, so they would not fall into one group. */
    static void requireDistinguishable(DataType type, String clause) {
        if (contains(type, MapType.class::isInstance)) {
            throw SkepException.unsupported(clause + " on a column of type " + type.sql());
        }
    }

    static List<DataType> distinctTypes(List<? extends Expression> values) {
        return values.stream().map(Expression::type).distinct().toList();
    }

    static String list(List<DataType> types) {
        return types.stream().map(DataType::sql).collect(Collectors.joining(" and "));
    }

    private static boolean contains(DataType type, Predicate<DataType> test) {
        return test.test(type)
                || switch (type) {
                    case ArrayType array -> contains(array.element(), test);
                    case StructType struct -> struct.types().stream().anyMatch(field -> contains(field, test));
                    default -> false;
                };
    }
}
