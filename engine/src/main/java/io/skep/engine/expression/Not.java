package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;

/** The opposite of a condition; NULL stays NULL. */
public record Not(Expression input) implements Expression {
    @Override
    public DataType type() {
        return SimpleType.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return input.nullable();
    }

    @Override
    public List<Expression> children() {
        return List.of(input);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Not(children.getFirst());
    }
}
