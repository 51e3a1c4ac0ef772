package io.skep.engine.expression;

import io.skep.engine.function.BoundFunction;
import io.skep.engine.type.DataType;
import java.util.List;

/** A call of a scalar function or arithmetic operator, with arguments of the types that it was bound for. */
public record Call(BoundFunction function, List<Expression> arguments) implements Expression {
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
        return arguments;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Call(function, children);
    }
}
