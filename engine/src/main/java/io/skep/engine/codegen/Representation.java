package io.skep.engine.codegen;

import io.skep.engine.expression.Comparison;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Int128;
import io.skep.engine.type.Layout;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.Values;
import java.util.List;

/**
 * How generated code holds each layout. Strings and 128-bit numbers are taken apart into primitives and wrapped only
 * for a call, where HotSpot can remove the wrapper again.
 */
final class Representation {
    private Representation() {}

    /** The Java types of a value's parts. */
    static List<String> partTypes(Layout layout) {
        return switch (layout) {
            case BOOLEAN -> List.of("boolean");
            case INT -> List.of("int");
            case LONG -> List.of("long");
            case DOUBLE -> List.of("double");
            case INT128 -> List.of("long", "long");
            case BYTES -> List.of("byte[]", "int", "int");
            case ARRAY, STRUCT -> List.of("Object");
        };
    }

    static String zeroOf(String partType) {
        return switch (partType) {
            case "boolean" -> "false";
            case "int", "long", "double" -> "0";
            default -> "null";
        };
    }

    static Class<?> boxedClass(Layout layout) {
        return switch (layout) {
            case BOOLEAN -> Boolean.class;
            case INT -> Integer.class;
            case LONG -> Long.class;
            case DOUBLE -> Double.class;
            case INT128 -> Int128.class;
            case BYTES -> Bytes.class;
            case ARRAY -> ArrayValue.class;
            case STRUCT -> StructValue.class;
        };
    }

    /** An expression for the boxed form of a value that is not NULL. */
    static String box(Value value) {
        String boxed = nameOf(boxedClass(value.layout()));
        return switch (value.layout()) {
            case BOOLEAN, INT, LONG, DOUBLE -> Code.fill("%s.valueOf(%s)", boxed, value.value());
            case INT128, BYTES -> Code.fill("new %s(%s)", boxed, value.spread());
            case ARRAY, STRUCT -> Code.fill("((%s) %s)", boxed, value.value());
        };
    }

    /** The parts of the boxed value in the variable {@code boxed}, which is not null. */
    static List<String> unbox(Layout layout, String boxed) {
        String typed = Code.fill("((%s) %s)", nameOf(boxedClass(layout)), boxed);
        return switch (layout) {
            case BOOLEAN, INT, LONG, DOUBLE ->
                List.of(typed + "." + partTypes(layout).getFirst() + "Value()");
            case INT128 -> List.of(typed + ".high()", typed + ".low()");
            case BYTES -> List.of(typed + ".array()", typed + ".start()", typed + ".length()");
            case ARRAY, STRUCT -> List.of(boxed);
        };
    }

    /** The test that an operator holds between two values that are not NULL. */
    static String compare(Comparison.Operator operator, Value left, Value right) {
        String symbol = switch (operator) {
            case EQUAL, NULL_SAFE_EQUAL -> "==";
            case NOT_EQUAL -> "!=";
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> operator.symbol();
        };
        String both = left.spread() + ", " + right.spread();
        return switch (left.layout()) {
            case INT, LONG -> Code.fill("(%s %s %s)", left.value(), symbol, right.value());
            case BOOLEAN -> Code.fill("(Boolean.compare(%s) %s 0)", both, symbol);
            case DOUBLE -> Code.fill("(%s.compareDoubles(%s) %s 0)", nameOf(Values.class), both, symbol);
            case INT128 -> Code.fill("(%s.compare(%s) %s 0)", nameOf(Int128.class), both, symbol);
            case ARRAY, STRUCT -> Code.fill("(%s.compare(%s) %s 0)", nameOf(Values.class), both, symbol);
            case BYTES ->
                switch (symbol) {
                    case "==" -> Code.fill("%s.equal(%s)", nameOf(Bytes.class), both);
                    case "!=" -> Code.fill("(!%s.equal(%s))", nameOf(Bytes.class), both);
                    default -> Code.fill("(%s.compare(%s) %s 0)", nameOf(Bytes.class), both, symbol);
                };
        };
    }

    static String nameOf(Class<?> type) {
        return type.getCanonicalName();
    }
}
