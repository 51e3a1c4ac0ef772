package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;

/** Whether a value is NULL. */
public record IsNull(Expression input) implements Expression {
    @Override
    public DataType type() {
        return SimpleType.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return false;
    }

    @Override
    public List<Expression> children() {
        return List.of(input);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new IsNull(children.getFirst());
    }
}
