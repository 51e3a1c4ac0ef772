package io.skep.engine.function;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One attempt to fit the arguments of a call to a signature. */
final class SignatureMatch {
    private final Signature signature;
    private final List<Argument> arguments;
    private final boolean ansi;

    /** What each letter and family has come to stand for. */
    private final Map<TypePattern, DataType> bindings = new HashMap<>();

    private int cost;

    private SignatureMatch(Signature signature, List<Argument> arguments, boolean ansi) {
        this.signature = signature;
        this.arguments = arguments;
        this.ansi = ansi;
    }

    /** Null if the arguments do not fit. They may be just the first few. */
    static @Nullable SignatureMatch of(Signature signature, List<Argument> arguments, boolean ansi) {
        SignatureMatch match = new SignatureMatch(signature, arguments, ansi);
        // A bare NULL comes last, so that it can follow the other arguments.
        return match.fitAll(false) && match.fitAll(true) ? match : null;
    }

    private boolean fitAll(boolean nulls) {
        for (int i = 0; i < arguments.size(); i++) {
            Signature.Input parameter = signature.parameterFor(i);
            DataType type = arguments.get(i).type();
            if (type == SimpleType.VOID && parameter.typed()) {
                return false;
            }
            if ((type == SimpleType.VOID) == nulls && !fit(parameter.pattern(), type, parameter.strict())) {
                return false;
            }
        }
        return true;
    }

    /** How far the arguments are from the signature. */
    int cost() {
        return cost;
    }

    List<DataType> argumentTypes() {
        List<DataType> types = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            types.add(
                    target(signature.parameterFor(i).pattern(), arguments.get(i).type()));
        }
        return List.copyOf(types);
    }

    /** The type that a pattern stands for in this call. */
    DataType resolve(TypePattern pattern) {
        return switch (pattern) {
            case TypePattern.Exact exact -> exact.type();
            case TypePattern.Family family -> bindings.getOrDefault(family, family.fallback());
            case TypePattern.Variable variable -> bindings.getOrDefault(variable, SimpleType.VOID);
            case TypePattern.ArrayOf array -> new ArrayType(resolve(array.element()), true);
            case TypePattern.MapOf map -> new MapType(resolve(map.key()), resolve(map.value()), true);
            case TypePattern.LambdaOf lambda -> resolve(lambda.result());
        };
    }

    private boolean fit(TypePattern pattern, DataType type, boolean strict) {
        return switch (pattern) {
            case TypePattern.Exact exact ->
                (type == SimpleType.VOID && occurs(exact.type()))
                        || charge(ImplicitCasts.cost(type, exact.type(), strict, ansi));
            case TypePattern.Family family -> fitFamily(family, type, strict);
            case TypePattern.Variable variable -> (!strict || keepsDecimals(variable, type)) && unify(variable, type);
            case TypePattern.ArrayOf array ->
                type instanceof ArrayType actual ? fit(array.element(), actual.element(), strict) : fitNull(type, 10);
            case TypePattern.MapOf map ->
                type instanceof MapType actual
                        ? fit(map.key(), actual.key(), strict) && fit(map.value(), actual.value(), strict)
                        : fitNull(type, 11);
            case TypePattern.LambdaOf lambda -> fit(lambda.result(), type, true);
        };
    }

    private boolean occurs(DataType type) {
        return arguments.stream().anyMatch(argument -> argument.type().equals(type));
    }

    private boolean fitNull(DataType type, int price) {
        return type == SimpleType.VOID && charge(price);
    }

    private boolean fitFamily(TypePattern.Family family, DataType type, boolean strict) {
        if (type == SimpleType.VOID && bindings.containsKey(family)) {
            return true;
        }
        DataType member = member(family, type);
        boolean closed = strict || family == TypePattern.Family.INTEGRAL;
        if (closed && type != SimpleType.VOID && !family.includes(type)) {
            return false;
        }
        if (type != SimpleType.VOID) {
            // Members of a family need no common type, so a failure to find one refuses nothing.
            unify(family, member);
        }
        return charge(ImplicitCasts.cost(type, member, strict, ansi));
    }

    private DataType member(TypePattern.Family family, DataType type) {
        if (family.includes(type)) {
            return type;
        }
        if (family == TypePattern.Family.DECIMAL && type.isNumeric()) {
            return Coercion.decimalFor(type);
        }
        return type == SimpleType.VOID ? resolve(family) : family.fallback();
    }

    /** Whether a type meets the others in its letter's places without any decimal changing its type. */
    private boolean keepsDecimals(TypePattern.Variable variable, DataType type) {
        DataType bound = resolve(variable);
        DataType common = Coercion.widerWithoutStrings(bound, type, ansi);
        return Stream.of(bound, type).allMatch(side -> !(side instanceof DecimalType) || side.equals(common));
    }

    private boolean unify(TypePattern pattern, DataType type) {
        DataType common = Coercion.widerWithoutStrings(bindings.getOrDefault(pattern, SimpleType.VOID), type, ansi);
        if (common != null) {
            bindings.put(pattern, common);
        }
        return common != null;
    }

    private boolean charge(int price) {
        cost += price;
        return price != ImplicitCasts.IMPOSSIBLE;
    }

    private DataType target(TypePattern pattern, DataType type) {
        if (pattern instanceof TypePattern.Family family) {
            return member(family, type);
        }
        if (pattern instanceof TypePattern.ArrayOf array && type instanceof ArrayType actual) {
            DataType element = target(array.element(), actual.element());
            return new ArrayType(element, actual.containsNull() || Casts.mayGiveNull(actual.element(), element));
        }
        if (pattern instanceof TypePattern.MapOf map && type instanceof MapType actual) {
            DataType value = target(map.value(), actual.value());
            return new MapType(
                    target(map.key(), actual.key()),
                    value,
                    actual.valueContainsNull() || Casts.mayGiveNull(actual.value(), value));
        }
        return resolve(pattern);
    }
}
