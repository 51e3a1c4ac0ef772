package io.skep.engine.function;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.SkepException;
import io.skep.engine.type.Int128;
import io.skep.engine.type.Layout;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls a function's method with boxed values, for the interpreter. One thread uses it at a time. */
public final class Invoker {
    private final JavaMethod method;
    private final CallSite site;
    private final boolean nullOnError;
    private @Nullable Object prepared;

    public Invoker(JavaMethod method, CallSite site, boolean nullOnError) {
        this.method = method;
        this.site = site;
        this.nullOnError = nullOnError;
    }

    public Invoker(BoundFunction function, List<Argument> arguments, QueryEnvironment environment) {
        this(
                function.method(),
                new CallSite(function.name(), arguments, function.resultType(), environment),
                function.nullOnError());
    }

    /**
     * The method's prepared argument. It is made at first use, so that a bad constant in a branch that no row takes
     * raises no error.
     */
    public Object prepared() {
        if (prepared == null) {
            prepared = requireNonNull(method.prepare(site));
        }
        return prepared;
    }

    /** Takes a value for each parameter after the prepared one, and returns the boxed result. */
    public @Nullable Object invoke(@Nullable Object... arguments) {
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] == null && !method.parameterFor(i).nullable()) {
                return null;
            }
        }
        try {
            Object result = call(javaArguments(arguments));
            boolean shortDecimal = site.resultType().layout() == Layout.LONG;
            return shortDecimal && result instanceof Int128 wide ? (Object) wide.low() : result;
        } catch (SkepException failure) {
            if (nullOnError) {
                return null;
            }
            throw failure;
        }
    }

    private @Nullable Object[] javaArguments(@Nullable Object[] arguments) {
        int offset = method.preparedClass() == null ? 0 : 1;
        int fixed = method.parameters().size() - (method.isVariadic() ? 1 : 0);
        @Nullable Object[] values = new Object[offset + method.parameters().size()];
        if (offset == 1) {
            values[0] = prepared();
        }
        for (int i = 0; i < fixed; i++) {
            values[offset + i] = widen(arguments[i], i);
        }
        if (method.isVariadic()) {
            Object rest = Array.newInstance(method.parameterFor(fixed).javaType(), arguments.length - fixed);
            for (int i = fixed; i < arguments.length; i++) {
                Array.set(rest, i - fixed, widen(arguments[i], i));
            }
            values[offset + fixed] = rest;
        }
        return values;
    }

    private @Nullable Object widen(@Nullable Object argument, int index) {
        boolean wantsWide = method.parameterFor(index).javaType() == Int128.class;
        return wantsWide && argument instanceof Long narrow ? Int128.of(narrow) : argument;
    }

    private @Nullable Object call(@Nullable Object[] values) {
        try {
            return method.method().invoke(null, values);
        } catch (InvocationTargetException failed) {
            switch (requireNonNull(failed.getCause())) {
                case RuntimeException unchecked -> throw unchecked;
                case Error error -> throw error;
                default -> throw new IllegalStateException(method + " threw a checked exception", failed);
            }
        } catch (IllegalAccessException hidden) {
            throw new IllegalStateException(method + " is not public", hidden);
        }
    }
}
