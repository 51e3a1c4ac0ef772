package io.skep.engine.function;

import java.util.List;
import java.util.StringJoiner;

/**
 * The SQL types of one overload, read from text such as {@code (ARRAY<T>, (T, INT) -> U) -> ARRAY<U>}.
 *
 * <ul>
 *   <li>A type is spelled as in SQL, or is a {@link TypePattern.Family}, or is one letter, which stands for the common
 *       type of the arguments in its places.
 *   <li>A family as the result means the common type of the arguments of that family.
 *   <li>{@code ...} after the last parameter repeats it zero or more times.
 *   <li>A parameter may start with {@code only} (no implicit cast but from NULL or a narrower number, and for a
 *       letter none of a decimal), {@code const} (a constant), {@code typed} (not a bare NULL)
 *       or {@code ordered} (a type whose values can be compared).
 * </ul>
 */
record Signature(List<Input> parameters, boolean variadic, TypePattern result, String resultText) {
    /** One parameter. {@code text} is its type as the manual shows it. */
    record Input(TypePattern pattern, boolean strict, boolean constant, boolean typed, boolean ordered, String text) {}

    static Signature parse(String text) {
        return new SignatureParser(text).signature();
    }

    /** The signature that plain Java types stand for. */
    static Signature of(JavaMethod method) {
        StringJoiner parameters = new StringJoiner(", ", "(", method.isVariadic() ? "...)" : ")");
        for (JavaMethod.Slot slot : method.parameters()) {
            parameters.add(plainType(slot.javaType()));
        }
        return parse(parameters + " -> " + plainType(method.result().javaType()));
    }

    private static String plainType(Class<?> javaType) {
        return switch (javaType.getSimpleName()) {
            case "boolean", "Boolean" -> "BOOLEAN";
            case "int", "Integer" -> "INT";
            case "long", "Long" -> "BIGINT";
            case "double", "Double" -> "DOUBLE";
            case "Bytes" -> "STRING";
            case "Object" -> "ANY";
            default -> throw new IllegalArgumentException("A method on " + javaType + " needs a signature");
        };
    }

    int leastArity() {
        return parameters.size() - (variadic ? 1 : 0);
    }

    boolean takes(int arity) {
        return variadic ? arity >= leastArity() : arity == parameters.size();
    }

    Input parameterFor(int index) {
        return parameters.get(Math.min(index, parameters.size() - 1));
    }
}
