package io.skep.engine.function;

import io.skep.engine.error.SkepException;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that one session can call. Names match in any case. */
@SuppressWarnings("DoNotCallSuggester")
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
        throw SkepException.unsupported("functions");
    }

    /** Every name, sorted. */
    public List<String> names() {
        throw SkepException.unsupported("functions");
    }

    /** Picks the overload. The caller casts each argument to the type that the result names for it. */
    public BoundFunction bindScalar(String name, List<Argument> arguments, Settings settings) {
        throw SkepException.unsupported("functions");
    }

    /** As {@link #bindScalar}. {@code count(*)} has no arguments. */
    public BoundAggregate bindAggregate(String name, List<Argument> arguments, Settings settings) {
        throw SkepException.unsupported("functions");
    }

    /** The parameter types of a lambda that names {@code arity} parameters and follows the given arguments. */
    public List<DataType> lambdaParameters(String name, List<Argument> earlierArguments, int arity) {
        throw SkepException.unsupported("functions");
    }
}
