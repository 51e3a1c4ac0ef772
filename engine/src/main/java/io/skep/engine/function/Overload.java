package io.skep.engine.function;

import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.StructValue;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One signature of a function, with the code behind it.
 *
 * @param name the name that the function was called by
 * @param tried whether that is its {@code try_} name
 */
record Overload(
        String name,
        Signature signature,
        Class<? extends TypeRule> rule,
        Mode mode,
        OnError onError,
        boolean tried,
        Body body) {

    /** The Java side of an overload. */
    sealed interface Body {
        /** The method that takes the arguments. */
        JavaMethod input();

        /** The method that gives the result. */
        JavaMethod output();

        /** How many parameters of {@link #input()} come before the arguments, apart from a prepared one. */
        int stateParameters();
    }

    record Scalar(JavaMethod input, boolean deterministic) implements Body {
        @Override
        public JavaMethod output() {
            return input;
        }

        @Override
        public int stateParameters() {
            return 0;
        }
    }

    record Aggregate(int slots, JavaMethod input, JavaMethod merge, JavaMethod output) implements Body {
        @Override
        public int stateParameters() {
            return slots > 0 ? 2 : 1;
        }
    }

    boolean offeredIn(boolean ansi) {
        return mode.appliesTo(ansi || tried);
    }

    boolean nullOnError(boolean ansi) {
        return tried || onError.givesNull(ansi);
    }

    JavaMethod.Slot slotFor(int argument) {
        return body.input().parameterFor(body.stateParameters() + argument);
    }

    /** Whether the Java types can hold values of these SQL types. */
    boolean holds(List<DataType> argumentTypes, DataType resultType) {
        for (int i = 0; i < argumentTypes.size(); i++) {
            if (!holds(slotFor(i).javaType(), argumentTypes.get(i))) {
                return false;
            }
        }
        return holds(body.output().result().javaType(), resultType);
    }

    private static boolean holds(Class<?> javaType, DataType type) {
        if (javaType == Object.class || javaType == SqlLambda.class) {
            return true;
        }
        return switch (type.layout()) {
            case BOOLEAN -> javaType == boolean.class || javaType == Boolean.class;
            case INT -> javaType == int.class || javaType == Integer.class;
            case LONG ->
                javaType == long.class
                        || javaType == Long.class
                        || (javaType == Int128.class && type instanceof DecimalType);
            case DOUBLE -> javaType == double.class || javaType == Double.class;
            case INT128 -> javaType == Int128.class;
            case BYTES -> javaType == Bytes.class;
            case ARRAY -> javaType == ArrayValue.class;
            case STRUCT -> javaType == StructValue.class;
        };
    }

    /** Of two overloads that fit equally well, the lighter runs faster. */
    int weight() {
        int weight = body.input().preparedClass() == null ? 0 : 1;
        weight += onError == OnError.FAIL ? 0 : 1;
        // An aggregate's result is asked once for a group, so only its input counts.
        weight += body instanceof Scalar ? weight(body.output().result()) : 0;
        for (JavaMethod.Slot slot : body.input().parameters()) {
            weight += weight(slot);
        }
        return weight + (body.input().isVariadic() ? 16 : 0);
    }

    private static int weight(JavaMethod.Slot slot) {
        return slot.javaType() == Object.class ? 8 : slot.javaType() == Int128.class ? 2 : 0;
    }

    @Nullable
    Typing applyRule(Typing call) {
        try {
            return rule == TypeRule.class
                    ? call
                    : rule.getConstructor().newInstance().apply(call);
        } catch (ReflectiveOperationException hidden) {
            throw new IllegalStateException(rule + " needs a public constructor", hidden);
        }
    }

    /** The call as the manual shows it. */
    String describe() {
        Parameter[] declared = body.input().method().getParameters();
        int skipped = body.stateParameters() + (body.input().preparedClass() == null ? 0 : 1);
        StringJoiner parameters = new StringJoiner(", ", name + "(", signature.variadic() ? "...)" : ")");
        for (int i = 0; i < signature.parameters().size(); i++) {
            Parameter parameter = declared[Math.min(skipped + i, declared.length - 1)];
            parameters.add(parameter.getName() + " " + signature.parameterFor(i).text());
        }
        return parameters + " -> " + signature.resultText();
    }
}
