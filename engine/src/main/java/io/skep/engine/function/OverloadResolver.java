package io.skep.engine.function;

import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Picks the overload that needs the cheapest implicit casts, among those whose rule and Java types accept a call. */
final class OverloadResolver {
    private static final int SIGNATURES_IN_MESSAGE = 4;

    private final String name;
    private final List<Argument> arguments;
    private final Settings settings;
    private final boolean ansi;

    record Choice(Overload overload, Typing typing, boolean nullOnError) {}

    private record Candidate(Overload overload, SignatureMatch match) {}

    OverloadResolver(String name, List<Argument> arguments, Settings settings) {
        this.name = name;
        this.arguments = arguments;
        this.settings = settings;
        this.ansi = settings.get(EngineSettings.ANSI);
    }

    Choice choose(List<Overload> overloads) {
        List<Overload> ofArity = new ArrayList<>();
        List<Candidate> candidates = new ArrayList<>();
        for (Overload overload : overloads) {
            if (overload.offeredIn(ansi) && overload.signature().takes(arguments.size())) {
                ofArity.add(overload);
                SignatureMatch match = SignatureMatch.of(overload.signature(), arguments, ansi);
                if (match != null) {
                    candidates.add(new Candidate(overload, match));
                }
            }
        }
        if (ofArity.isEmpty()) {
            throw Errors.wrongArity(name, arities(overloads), arguments.size());
        }
        candidates.sort(Comparator.comparingInt(candidate -> candidate.match().cost()));
        for (Candidate candidate : candidates) {
            Overload overload = candidate.overload();
            Typing typing = overload.applyRule(typing(overload, candidate.match()));
            if (typing != null && overload.holds(typing.argumentTypes(), typing.resultType())) {
                checkConstraints(overload.signature(), typing);
                return new Choice(overload, typing, overload.nullOnError(ansi));
            }
        }
        throw mismatch(ofArity);
    }

    private Typing typing(Overload overload, SignatureMatch match) {
        List<DataType> types = match.argumentTypes();
        boolean nullable =
                overload.nullOnError(ansi) || overload.body().output().result().nullable();
        if (overload.body() instanceof Overload.Scalar) {
            for (int i = 0; i < arguments.size(); i++) {
                Argument argument = arguments.get(i);
                boolean mayBeNull = argument.nullable() || Casts.mayGiveNull(argument.type(), types.get(i));
                nullable |= mayBeNull && !overload.slotFor(i).nullable();
            }
        }
        return new Typing(
                name, arguments, types, match.resolve(overload.signature().result()), nullable, settings);
    }

    private void checkConstraints(Signature signature, Typing typing) {
        for (int i = 0; i < arguments.size(); i++) {
            Signature.Input parameter = signature.parameterFor(i);
            if (parameter.constant() && !arguments.get(i).constant()) {
                throw Errors.notConstant(name, i);
            }
            if (parameter.ordered() && !Coercion.isOrdered(typing.argumentType(i))) {
                throw Errors.mismatch(
                        "INVALID_ORDERING_TYPE",
                        "%s compares values, and those of type %s have no order."
                                .formatted(name, typing.argumentType(i).sql()));
            }
        }
    }

    private static String arities(List<Overload> overloads) {
        Set<Integer> fixed = new TreeSet<>();
        int open = Integer.MAX_VALUE;
        for (Overload overload : overloads) {
            Signature signature = overload.signature();
            if (signature.variadic()) {
                open = Math.min(open, signature.leastArity());
            } else {
                fixed.add(signature.leastArity());
            }
        }
        StringJoiner text = new StringJoiner(" or ");
        for (int arity : fixed) {
            if (arity < open) {
                text.add(Integer.toString(arity));
            }
        }
        return (open == Integer.MAX_VALUE ? text : text.add("at least " + open)).toString();
    }

    private SkepException mismatch(List<Overload> overloads) {
        String given = arguments.stream().map(argument -> argument.type().sql()).collect(Collectors.joining(", "));
        List<String> forms =
                overloads.stream().map(Overload::describe).distinct().toList();
        String advice = forms.size() <= SIGNATURES_IN_MESSAGE
                ? "It takes: " + String.join("; ", forms) + "."
                : "Cast the arguments to types that it takes.";
        return Errors.mismatch("UNEXPECTED_INPUT_TYPE", "%s cannot take (%s). %s".formatted(name, given, advice));
    }
}
