package io.skep.engine.function;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions that one session can call. Names match in any case. */
public final class FunctionRegistry {
    /** What a name stands for. */
    public enum Kind {
        SCALAR,
        AGGREGATE
    }

    /** A registry with the built-in functions. */
    public FunctionRegistry() {}

    /** Null if there is no such function. */
    public @Nullable Kind kindOf(String name) {
        List<Overload> overloads = BuiltIns.overloads(fold(name));
        if (overloads.isEmpty()) {
            return null;
        }
        return overloads.getFirst().body() instanceof Overload.Scalar ? Kind.SCALAR : Kind.AGGREGATE;
    }

    /** Every name that users can call, sorted. */
    public List<String> names() {
        return BuiltIns.names().stream().filter(name -> !name.startsWith("$")).toList();
    }

    /** Picks the overload. The caller casts each argument to the type that the result names for it. */
    public BoundFunction bindScalar(String name, List<Argument> arguments, Settings settings) {
        OverloadResolver.Choice choice = choose(name, arguments, settings);
        if (!(choice.overload().body() instanceof Overload.Scalar body)) {
            throw new IllegalArgumentException(name + " is an aggregate function");
        }
        Typing typing = choice.typing();
        return new BoundFunction(
                typing.name(),
                body.input(),
                typing.argumentTypes(),
                typing.resultType(),
                typing.nullable(),
                body.deterministic(),
                choice.nullOnError());
    }

    /** As {@link #bindScalar}. {@code count(*)} has no arguments. */
    public BoundAggregate bindAggregate(String name, List<Argument> arguments, Settings settings) {
        OverloadResolver.Choice choice = choose(name, arguments, settings);
        if (!(choice.overload().body() instanceof Overload.Aggregate body)) {
            throw new IllegalArgumentException(name + " is a scalar function");
        }
        Typing typing = choice.typing();
        return new BoundAggregate(
                typing.name(),
                body.slots(),
                body.input(),
                body.merge(),
                body.output(),
                typing.argumentTypes(),
                typing.resultType(),
                typing.nullable(),
                choice.nullOnError());
    }

    /** Whether the argument at {@code index} is a lambda. An expression that stands there is a lambda's body. */
    public boolean takesLambda(String name, int index) {
        return leastLambdaArity(name, index) > 0;
    }

    /** The fewest parameters that a lambda at {@code index} can have, or 0 if none can stand there. */
    public int leastLambdaArity(String name, int index) {
        return BuiltIns.overloads(fold(name)).stream()
                .flatMap(overload -> Stream.ofNullable(lambdaAt(overload.signature(), index)))
                .mapToInt(lambda -> lambda.parameters().size())
                .min()
                .orElse(0);
    }

    /** The parameter types of a lambda that names {@code arity} parameters and follows the given arguments. */
    public List<DataType> lambdaParameters(String name, List<Argument> earlierArguments, int arity) {
        int index = earlierArguments.size();
        if (!takesLambda(name, index)) {
            throw new SkepException(
                    ErrorClass.INVALID_LAMBDA_FUNCTION_CALL,
                    "NON_HIGHER_ORDER_FUNCTION",
                    "Argument %d of %s cannot be a lambda.".formatted(index + 1, name));
        }
        boolean arityFits = false;
        for (Overload overload : overloads(name)) {
            TypePattern.LambdaOf lambda = lambdaAt(overload.signature(), index);
            if (lambda != null && lambda.parameters().size() == arity) {
                arityFits = true;
                SignatureMatch match = SignatureMatch.of(overload.signature(), earlierArguments, true);
                if (match != null) {
                    return lambda.parameters().stream()
                            .map(match::resolve)
                            .map(Coercion::allNullable)
                            .toList();
                }
            }
        }
        if (arityFits) {
            throw Errors.mismatch(
                    "UNEXPECTED_INPUT_TYPE",
                    "The arguments before the lambda do not fit %s."
                            .formatted(overloads(name).getFirst().describe()));
        }
        throw new SkepException(
                ErrorClass.INVALID_LAMBDA_FUNCTION_CALL,
                "NUM_ARGS_MISMATCH",
                "The lambda of %s cannot have %d parameters.".formatted(name, arity));
    }

    /** What the manual says of a function, or null if there is no such function. */
    public @Nullable FunctionDescription describe(String name) {
        Kind kind = kindOf(name);
        if (kind == null) {
            return null;
        }
        String folded = fold(name);
        String summary = "";
        Set<String> signatures = new TreeSet<>();
        List<FunctionDescription.Example> examples = new ArrayList<>();
        for (Declarations.Declaration declaration : BuiltIns.declarations(folded)) {
            Documentation documentation = declaration.documentation();
            if (declaration.tryName().equals(folded)) {
                summary = "As `%s` in ANSI mode, but NULL in place of an error."
                        .formatted(declaration.names().getFirst());
            } else if (documentation != null) {
                summary = documentation.summary().isEmpty() ? summary : documentation.summary();
                examples.add(
                        new FunctionDescription.Example("SELECT " + documentation.example(), documentation.result()));
            }
        }
        overloads(name).forEach(overload -> signatures.add(overload.describe()));
        return new FunctionDescription(folded, kind, summary, List.copyOf(signatures), List.copyOf(examples));
    }

    private static TypePattern.@Nullable LambdaOf lambdaAt(Signature signature, int index) {
        return index < signature.parameters().size()
                        && signature.parameterFor(index).pattern() instanceof TypePattern.LambdaOf lambda
                ? lambda
                : null;
    }

    private static OverloadResolver.Choice choose(String name, List<Argument> arguments, Settings settings) {
        return new OverloadResolver(fold(name), arguments, settings).choose(overloads(name));
    }

    private static List<Overload> overloads(String name) {
        List<Overload> overloads = BuiltIns.overloads(fold(name));
        if (overloads.isEmpty()) {
            throw new SkepException(ErrorClass.UNRESOLVED_ROUTINE, "There is no function named " + name + ".");
        }
        return overloads;
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
