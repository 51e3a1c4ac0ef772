package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import java.util.List;

/** {@code parameters -> body}, as an argument of a {@link Call}. Its type is that of its body. */
public record Lambda(List<Column> parameters, Expression body) implements Expression {
    @Override
    public DataType type() {
        return body.type();
    }

    @Override
    public boolean nullable() {
        return body.nullable();
    }

    @Override
    public List<Expression> children() {
        return List.of(body);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Lambda(parameters, children.getFirst());
    }
}
