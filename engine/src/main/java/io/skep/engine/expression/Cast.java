package io.skep.engine.expression;

import io.skep.engine.function.BoundFunction;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Casts;
import io.skep.engine.type.DataType;
import java.util.List;

/** A change of type. It runs as a call does, but the optimizer can see through it. */
public record Cast(BoundFunction function, Expression input) implements Expression {
    /** Returns {@code input} itself if it has the type already. */
    public static Expression of(Expression input, DataType type, CastMode mode) {
        if (input.type().equals(type)) {
            return input;
        }
        return new Cast(Casts.bind(input.type(), input.nullable(), type, mode), input);
    }

    public Call asCall() {
        return new Call(function, List.of(input));
    }

    @Override
    public DataType type() {
        return function.resultType();
    }

    @Override
    public boolean nullable() {
        return function.nullable();
    }

    @Override
    public List<Expression> children() {
        return List.of(input);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Cast(function, children.getFirst());
    }
}
