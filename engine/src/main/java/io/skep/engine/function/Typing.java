package io.skep.engine.function;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.DataType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The types of one call, while it is being bound.
 *
 * @param arguments the arguments as written
 * @param argumentTypes what they will be cast to
 */
public record Typing(
        String name,
        List<Argument> arguments,
        List<DataType> argumentTypes,
        DataType resultType,
        boolean nullable,
        Settings settings) {

    public int arity() {
        return arguments.size();
    }

    /** The type of an argument before any cast. */
    public DataType writtenType(int index) {
        return arguments.get(index).type();
    }

    public DataType argumentType(int index) {
        return argumentTypes.get(index);
    }

    public boolean ansi() {
        return settings.get(EngineSettings.ANSI);
    }

    /** The value of a constant argument, after its cast. */
    public @Nullable Object constant(int index) {
        Argument argument = arguments.get(index);
        if (!argument.constant()) {
            throw Errors.notConstant(name, index);
        }
        if (argument.type().equals(argumentType(index))) {
            return argument.value();
        }
        QueryEnvironment environment = new QueryEnvironment(settings, Instant.now(), "", "");
        return Casts.invoker(argument.type(), argumentType(index), CastMode.of(settings), environment)
                .invoke(argument.value());
    }

    public Typing taking(List<DataType> types) {
        return new Typing(name, arguments, List.copyOf(types), resultType, nullable, settings);
    }

    public Typing taking(int index, DataType type) {
        List<DataType> types = new ArrayList<>(argumentTypes);
        types.set(index, type);
        return taking(types);
    }

    public Typing takingAll(DataType type) {
        return taking(Collections.nCopies(arity(), type));
    }

    public Typing returning(DataType type) {
        return new Typing(name, arguments, argumentTypes, type, nullable, settings);
    }

    public Typing withNullable(boolean mayBeNull) {
        return new Typing(name, arguments, argumentTypes, resultType, mayBeNull, settings);
    }
}
