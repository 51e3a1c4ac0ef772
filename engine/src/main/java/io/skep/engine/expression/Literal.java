package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constant, boxed as its type's layout says. */
public record Literal(DataType type, @Nullable Object value) implements Expression {
    public static final Literal TRUE = new Literal(SimpleType.BOOLEAN, true);
    public static final Literal FALSE = new Literal(SimpleType.BOOLEAN, false);

    public static Literal nullOf(DataType type) {
        return new Literal(type, null);
    }

    @Override
    public boolean nullable() {
        return value == null;
    }

    @Override
    public List<Expression> children() {
        return List.of();
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return this;
    }
}
