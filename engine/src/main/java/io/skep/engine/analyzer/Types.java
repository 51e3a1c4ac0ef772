package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.function.Coercion;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the clauses of a query ask of types. */
final class Types {
    private Types() {}

    /** A declared type as queries see it: CHAR and VARCHAR are STRING. */
    static DataType asQueried(DataType type) {
        return CharType.asStrings(type);
    }

    /** The same type, able to hold NULL anywhere inside it but in the keys of maps. */
    static DataType withNullableParts(DataType type) {
        return switch (type) {
            case ArrayType array -> new ArrayType(withNullableParts(array.element()), true);
            case MapType map -> new MapType(withNullableParts(map.key()), withNullableParts(map.value()), true);
            case StructType struct ->
                new StructType(struct.fields().stream()
                        .map(field -> new Field(field.name(), withNullableParts(field.type()), true))
                        .toList());
            default -> type;
        };
    }

    static SkepException mismatch(String subclass, String explanation) {
        return new SkepException(ErrorClass.DATATYPE_MISMATCH, subclass, explanation);
    }

    static boolean isCondition(DataType type) {
        return type == SimpleType.BOOLEAN || type == SimpleType.VOID;
    }

    static boolean isTime(DataType type) {
        return type == SimpleType.DATE || type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }

    static boolean isInterval(DataType type) {
        return type == SimpleType.INTERVAL
                || type instanceof YearMonthIntervalType
                || type instanceof DayTimeIntervalType;
    }

    static void requireOrdered(DataType type, @Nullable Position position) {
        if (!Coercion.isOrdered(type)) {
            throw new SkepException(
                            ErrorClass.DATATYPE_MISMATCH,
                            "INVALID_ORDERING_TYPE",
                            "Values of type %s cannot be compared or sorted.".formatted(type.sql()))
                    .at(position);
        }
    }

    /** Equal maps can list their entries in different orders, so they would not fall into one group. */
    static void requireDistinguishable(DataType type, String clause) {
        if (holdsMap(type)) {
            throw SkepException.unsupported(clause + " on a column of type " + type.sql());
        }
    }

    static List<DataType> distinctTypes(List<? extends Expression> values) {
        return values.stream().map(Expression::type).distinct().toList();
    }

    static String list(List<DataType> types) {
        return types.stream().map(DataType::sql).collect(Collectors.joining(" and "));
    }

    static boolean holdsMap(DataType type) {
        return type instanceof MapType || Coercion.parts(type).stream().anyMatch(part -> holdsMap(part.type()));
    }
}
