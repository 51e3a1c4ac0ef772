package io.skep.engine.function;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.List;

/** What a {@link Signature} says of one parameter or result. */
sealed interface TypePattern {
    /** Whether a type fits with no cast. */
    default boolean accepts(DataType type) {
        return switch (this) {
            case Exact exact -> exact.type().equals(type);
            case Family family -> family.includes(type);
            case Variable variable -> true;
            case ArrayOf array ->
                type instanceof ArrayType actual && array.element().accepts(actual.element());
            case MapOf map ->
                type instanceof MapType actual
                        && map.key().accepts(actual.key())
                        && map.value().accepts(actual.value());
            case LambdaOf lambda -> lambda.result().accepts(type);
        };
    }

    record Exact(DataType type) implements TypePattern {}

    /** Any type, but the same one wherever the letter occurs. */
    record Variable(char letter) implements TypePattern {}

    record ArrayOf(TypePattern element) implements TypePattern {}

    record MapOf(TypePattern key, TypePattern value) implements TypePattern {}

    record LambdaOf(List<TypePattern> parameters, TypePattern result) implements TypePattern {}

    /** A set of types. Each argument keeps its own member of it. */
    enum Family implements TypePattern {
        ANY(SimpleType.VOID),
        NUMERIC(SimpleType.DOUBLE),
        INTEGRAL(SimpleType.INT),
        DECIMAL(new DecimalType(38, 18)),
        ANY_TIMESTAMP(SimpleType.TIMESTAMP),
        TIME(TimeType.MICROS),
        YEAR_MONTH(YearMonthIntervalType.FULL),
        DAY_TIME(DayTimeIntervalType.FULL),
        STRUCT(new StructType(List.of()));

        @SuppressWarnings("ImmutableEnumChecker") // Every type is immutable.
        private final DataType fallback;

        Family(DataType fallback) {
            this.fallback = fallback;
        }

        /** The member that an argument from outside the family is cast to. */
        DataType fallback() {
            return fallback;
        }

        boolean includes(DataType type) {
            return switch (this) {
                case ANY -> true;
                case NUMERIC -> type.isNumeric();
                case INTEGRAL -> type.isIntegral();
                case DECIMAL -> type instanceof DecimalType;
                case ANY_TIMESTAMP -> type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
                case TIME -> type instanceof TimeType;
                case YEAR_MONTH -> type instanceof YearMonthIntervalType;
                case DAY_TIME -> type instanceof DayTimeIntervalType;
                case STRUCT -> type instanceof StructType;
            };
        }
    }
}
