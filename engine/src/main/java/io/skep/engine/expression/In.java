package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.List;

/** {@code value IN (candidates)}, all of one type, with at least one candidate. */
public record In(Expression value, List<Expression> candidates) implements Expression {
    public boolean hasOnlyLiterals() {
        return candidates.stream().allMatch(Literal.class::isInstance);
    }

    @Override
    public DataType type() {
        return SimpleType.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return children().stream().anyMatch(Expression::nullable);
    }

    @Override
    public List<Expression> children() {
        List<Expression> children = new ArrayList<>(candidates.size() + 1);
        children.add(value);
        children.addAll(candidates);
        return children;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new In(children.getFirst(), List.copyOf(children.subList(1, children.size())));
    }
}
