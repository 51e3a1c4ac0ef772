package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import java.util.List;

/** The first of some values of one type that is not NULL. Those after it are not evaluated. */
public record Coalesce(List<Expression> choices) implements Expression {
    @Override
    public DataType type() {
        return choices.getFirst().type();
    }

    @Override
    public boolean nullable() {
        return choices.stream().allMatch(Expression::nullable);
    }

    @Override
    public List<Expression> children() {
        return choices;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Coalesce(children);
    }
}
