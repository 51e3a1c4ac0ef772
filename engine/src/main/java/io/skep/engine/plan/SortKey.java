package io.skep.engine.plan;

import io.skep.engine.expression.Expression;
import java.io.Serializable;

/** One term of an ORDER BY. */
public record SortKey(Expression expression, boolean ascending, boolean nullsFirst) implements Serializable {
    public SortKey withExpression(Expression changed) {
        return new SortKey(changed, ascending, nullsFirst);
    }
}
