package io.skep.engine.function;

import io.skep.engine.setting.Settings;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Binds and calls functions on boxed values, without a query around them. */
public final class Calls {
    private static final QueryEnvironment ENVIRONMENT =
            new QueryEnvironment(Settings.DEFAULTS, Instant.EPOCH, "user", "default");

    private Calls() {}

    public static BoundFunction bind(String name, Argument... arguments) {
        return new FunctionRegistry().bindScalar(name, List.of(arguments), Settings.DEFAULTS);
    }

    /** Takes constants, and gives the result as one. */
    public static Argument call(String name, Argument... arguments) {
        BoundFunction function = bind(name, arguments);
        List<Argument> converted = IntStream.range(0, arguments.length)
                .mapToObj(i -> cast(arguments[i], function.argumentTypes().get(i)))
                .toList();
        Object[] values = converted.stream().map(Argument::value).toArray();
        return Argument.constant(function.resultType(), new Invoker(function, converted, ENVIRONMENT).invoke(values));
    }

    public static Argument cast(Argument value, DataType type) {
        return Argument.constant(
                type,
                Casts.invoker(value.type(), type, CastMode.ANSI, ENVIRONMENT).invoke(value.value()));
    }

    public static Argument text(String value) {
        return Argument.constant(SimpleType.STRING, Bytes.utf8(value));
    }

    /** Runs an aggregate on word slots. Rows go to two states in turn, which are then merged. */
    public static Argument aggregate(String name, DataType type, List<Object> values) {
        List<Argument> arguments = List.of(Argument.varying(type, false));
        BoundAggregate function = new FunctionRegistry().bindAggregate(name, arguments, Settings.DEFAULTS);
        CallSite site = new CallSite(name, arguments, function.resultType(), ENVIRONMENT);
        long[] state = new long[2 * function.slots()];
        Invoker add = new Invoker(function.add(), site, false);
        for (int i = 0; i < values.size(); i++) {
            add.invoke(state, i % 2 * function.slots(), values.get(i));
        }
        new Invoker(function.merge(), site, false).invoke(state, 0, state, function.slots());
        Object result = new Invoker(function.result(), site, function.nullOnError()).invoke(state, 0);
        return Argument.constant(function.resultType(), result);
    }
}
