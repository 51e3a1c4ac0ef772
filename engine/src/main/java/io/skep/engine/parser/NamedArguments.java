package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the arguments of the built-in functions that take names into their places. */
final class NamedArguments {
    private static final Map<String, List<Parameter>> PARAMETERS = Map.of(
            "mask",
                    List.of(
                            new Parameter("str", null),
                            new Parameter("upperChar", Expr.Constant.of("X")),
                            new Parameter("lowerChar", Expr.Constant.of("x")),
                            new Parameter("digitChar", Expr.Constant.of("n")),
                            new Parameter("otherChar", new Expr.Constant(SimpleType.VOID, null))),
            "count_min_sketch",
                    Stream.of("column", "epsilon", "confidence", "seed")
                            .map(name -> new Parameter(name, null))
                            .toList());

    private record Parameter(String name, @Nullable Expr fallback) {}

    private NamedArguments() {}

    /** The arguments of any other function, and those without names, stay as they are. */
    static List<Expr> inOrder(String function, List<Expr> written) {
        List<Parameter> parameters = PARAMETERS.get(function);
        List<Expr> placed = new ArrayList<>(written.stream()
                .takeWhile(argument -> !(argument instanceof Expr.NamedArgument))
                .toList());
        if (parameters == null || placed.size() == written.size()) {
            return written;
        }
        Map<Parameter, Expr> given = new HashMap<>();
        for (Expr argument : written.subList(placed.size(), written.size())) {
            if (!(argument instanceof Expr.NamedArgument named)) {
                throw new SkepException(
                        ErrorClass.UNEXPECTED_POSITIONAL_ARGUMENT,
                        "Once an argument of %s has a name, the rest need one too.".formatted(function));
            }
            Parameter parameter = find(named.name(), function, parameters);
            boolean positional = parameters.indexOf(parameter) < placed.size();
            if (positional || given.put(parameter, named.value()) != null) {
                throw new SkepException(
                        ErrorClass.DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT,
                        positional ? "BOTH_POSITIONAL_AND_NAMED" : "DOUBLE_NAMED_ARGUMENT_REFERENCE",
                        "%s is given two values for %s.".formatted(function, parameter.name()));
            }
        }
        for (Parameter parameter : parameters.subList(placed.size(), parameters.size())) {
            Expr value = given.containsKey(parameter) ? given.get(parameter) : parameter.fallback();
            if (value == null) {
                throw new SkepException(
                        ErrorClass.REQUIRED_PARAMETER_NOT_FOUND,
                        "%s is given no value for %s.".formatted(function, parameter.name()));
            }
            placed.add(value);
        }
        return List.copyOf(placed);
    }

    private static Parameter find(String name, String function, List<Parameter> parameters) {
        return parameters.stream()
                .filter(parameter -> parameter.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new SkepException(
                        ErrorClass.UNRECOGNIZED_PARAMETER_NAME,
                        "The parameters of %s are %s, without `%s`."
                                .formatted(
                                        function,
                                        parameters.stream().map(Parameter::name).toList(),
                                        name)));
    }
}
