package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** True if any term is. They are tried in order, and none is evaluated after a true one. */
public record Or(List<Expression> terms) implements Expression {
    /** The flat disjunction of any number of terms. */
    public static Expression of(Collection<? extends Expression> terms) {
        List<Expression> flat = new ArrayList<>();
        terms.forEach(term -> flat.addAll(termsOf(term)));
        return switch (flat.size()) {
            case 0 -> Literal.FALSE;
            case 1 -> flat.getFirst();
            default -> new Or(flat);
        };
    }

    /** The conditions of which one must hold for {@code condition} to; none for FALSE. */
    public static List<Expression> termsOf(Expression condition) {
        if (condition instanceof Or(List<Expression> nested)) {
            return nested.stream().flatMap(term -> termsOf(term).stream()).toList();
        }
        return condition.equals(Literal.FALSE) ? List.of() : List.of(condition);
    }

    @Override
    public DataType type() {
        return SimpleType.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return terms.stream().anyMatch(Expression::nullable);
    }

    @Override
    public List<Expression> children() {
        return terms;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Or(children);
    }
}
