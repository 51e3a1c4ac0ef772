package io.skep.engine.routine;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.AggregateState;
import io.skep.engine.function.BoundFunction;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.JavaMethod;
import io.skep.engine.function.Prepared;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Values;
import io.skep.engine.udf.AggregateUdf;
import io.skep.engine.udf.ScalarUdf;
import io.skep.engine.udf.TableUdf;
import io.skep.engine.udf.Udf;
import java.io.Serial;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The static methods through which the interpreter and generated code reach every {@link Udf}. */
public final class UdfCalls {
    private UdfCalls() {}

    /** One function. Calls are equal only if their targets are, and so only if one loader gave their class. */
    record Target(UdfClass code, List<DataType> parameters, DataType result) implements JavaMethod.Preparation {
        @Override
        public Object prepare(CallSite site) {
            Settings settings = site.environment().settings();
            return new Instance(this, settings.get(EngineSettings.MEMORY_LIMIT) / settings.get(EngineSettings.THREADS));
        }

        JavaMethod method(String name) {
            Method method = Arrays.stream(UdfCalls.class.getMethods())
                    .filter(candidate -> candidate.getName().equals(name))
                    .findFirst()
                    .orElseThrow();
            return new JavaMethod(method).preparedBy(this);
        }

        BoundFunction bind(String name, String method, boolean deterministic) {
            return new BoundFunction(
                    name,
                    method(method),
                    parameters,
                    result,
                    /* nullable= */ true,
                    deterministic,
                    /* nullOnError= */ false);
        }
    }

    /** One thread's object of the user's class, which is made only if a row reaches it. */
    public static final class Instance {
        private final Target target;
        private final UdfClass code;
        private final JavaValues values;
        private final long mostBytes;
        private @Nullable Udf udf;

        private Instance(Target target, long mostBytes) {
            this.target = target;
            this.code = target.code();
            this.values = new JavaValues(code);
            this.mostBytes = mostBytes;
        }

        private Udf udf() {
            if (udf == null) {
                udf = code.newInstance();
            }
            return udf;
        }

        @SuppressWarnings("unchecked") // Every state that it is given is one that its class has made.
        private AggregateUdf<Serializable> aggregate() {
            return (AggregateUdf<Serializable>) udf();
        }

        private List<@Nullable Object> arguments(@Nullable Object[] boxed) {
            List<@Nullable Object> arguments = new ArrayList<>(boxed.length);
            for (int i = 0; i < boxed.length; i++) {
                arguments.add(JavaValues.toJava(boxed[i], target.parameters().get(i)));
            }
            return arguments;
        }

        private Serializable stateOf(State state) throws Exception {
            if (state.held == null) {
                state.held = aggregate().newState();
            }
            return state.held;
        }

        private long sizeOf(State state) throws Exception {
            return Math.max(0, aggregate().sizeInBytes(stateOf(state)));
        }
    }

    /** Holds the user's state of one group, from its first row on. */
    public static final class State implements AggregateState {
        @Serial
        private static final long serialVersionUID = 1;

        private @Nullable Serializable held;
        private long heldBytes;

        @Override
        public long retainedBytes() {
            return 24 + heldBytes;
        }
    }

    /** The rows of one call. They are all held at once, so a function that never ends must be stopped. */
    private static final class Collector implements Consumer<List<? extends @Nullable Object>> {
        private final Instance instance;
        private final DataType rowType;
        private final List<@Nullable Object> rows = new ArrayList<>();
        private long bytes;

        Collector(Instance instance) {
            this.instance = instance;
            this.rowType = ((ArrayType) instance.target.result()).element();
        }

        @Override
        public void accept(List<? extends @Nullable Object> row) {
            rows.add(instance.values.fromJava(row, rowType, /* nullable= */ false));
            bytes += Values.retainedBytes(rows.getLast());
            if (bytes > instance.mostBytes) {
                throw new SkepException(
                        ErrorClass.UNABLE_TO_ACQUIRE_MEMORY,
                        "One call of `%s` gives more rows than one thread's share of %s holds."
                                .formatted(instance.code.function(), EngineSettings.MEMORY_LIMIT.key()));
            }
        }
    }

    public static @Nullable Object value(@Prepared Instance instance, @Nullable Object... arguments) {
        return instance.code.<@Nullable Object>run(() -> {
            Object result = ((ScalarUdf) instance.udf()).call(instance.arguments(arguments));
            return instance.values.fromJava(result, instance.target.result(), /* nullable= */ true);
        });
    }

    public static ArrayValue rows(@Prepared Instance instance, @Nullable Object... arguments) {
        return instance.code.run(() -> {
            Collector collector = new Collector(instance);
            ((TableUdf) instance.udf()).call(instance.arguments(arguments), collector);
            return new ArrayValue(collector.rows);
        });
    }

    public static void add(@Prepared Instance instance, State state, @Nullable Object... arguments) {
        state.heldBytes = instance.code.run(() -> {
            instance.aggregate().add(instance.stateOf(state), instance.arguments(arguments));
            return instance.sizeOf(state);
        });
    }

    public static void merge(@Prepared Instance instance, State state, State other) {
        Serializable rows = other.held;
        if (rows != null) {
            state.heldBytes = instance.code.run(() -> {
                instance.aggregate().merge(instance.stateOf(state), rows);
                return instance.sizeOf(state);
            });
        }
    }

    public static @Nullable Object result(@Prepared Instance instance, State state) {
        return instance.code.<@Nullable Object>run(() -> {
            Object result = instance.aggregate().result(instance.stateOf(state));
            return instance.values.fromJava(result, instance.target.result(), /* nullable= */ true);
        });
    }
}
