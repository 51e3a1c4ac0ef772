package io.skep.engine.function;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import java.util.List;

/** Which casts an argument may undergo unasked, and how much each counts against an overload. */
final class ImplicitCasts {
    static final int IMPOSSIBLE = -1;

    private static final int WIDER_DATETIME = 20;
    private static final int NARROWING = 30;
    private static final int FROM_STRING = 50;
    private static final int TO_STRING = 80;

    /** What a NULL or a string is taken for when several overloads would have it, likeliest first. */
    private static final List<DataType> GUESSES = List.of(
            SimpleType.STRING,
            SimpleType.DOUBLE,
            SimpleType.INT,
            SimpleType.BIGINT,
            SimpleType.TIMESTAMP,
            SimpleType.DATE,
            SimpleType.TIMESTAMP_NTZ,
            SimpleType.BINARY);

    private ImplicitCasts() {}

    static int cost(DataType from, DataType to, boolean strict, boolean ansi) {
        if (from.equals(to)) {
            return 0;
        }
        if (from == SimpleType.VOID) {
            return guess(to);
        }
        if (from.isNumeric() && to.isNumeric()) {
            int distance = Coercion.numericRank(to) - Coercion.numericRank(from);
            return distance >= 0 ? distance : strict ? IMPOSSIBLE : NARROWING - distance;
        }
        if (strict) {
            return IMPOSSIBLE;
        }
        if (Coercion.isDatetime(from) && Coercion.isDatetime(to)) {
            return (to == SimpleType.DATE ? NARROWING : WIDER_DATETIME) + guess(to);
        }
        if (from == SimpleType.STRING) {
            boolean readable = to.isNumeric()
                    || Coercion.isDatetime(to)
                    || to instanceof TimeType
                    || to == SimpleType.BINARY
                    || (ansi && to == SimpleType.BOOLEAN);
            return readable ? FROM_STRING + guess(to) : IMPOSSIBLE;
        }
        return to == SimpleType.STRING && !Coercion.isNested(from) ? TO_STRING : IMPOSSIBLE;
    }

    private static int guess(DataType type) {
        int index = GUESSES.indexOf(type);
        return 1 + (index < 0 ? GUESSES.size() : index);
    }
}
