package io.skep.engine.optimizer.rewrite;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An equality between a value of a join's left side and one of its right side. */
public record JoinKey(Expression left, Expression right) {
    /** Null unless {@code term} equates something that reads only the right columns to something that reads none. */
    public static @Nullable JoinKey of(Expression term, Set<Column> rightColumns) {
        if (!(term instanceof Comparison comparison) || !comparison.isEquality() || !term.isDeterministic()) {
            return null;
        }
        if (separates(comparison.left(), comparison.right(), rightColumns)) {
            return new JoinKey(comparison.left(), comparison.right());
        }
        Comparison mirrored = comparison.mirrored();
        return separates(mirrored.left(), mirrored.right(), rightColumns)
                ? new JoinKey(mirrored.left(), mirrored.right())
                : null;
    }

    private static boolean separates(Expression left, Expression right, Set<Column> rightColumns) {
        return !Expressions.readsAny(left, rightColumns)
                && Expressions.readsAny(right, rightColumns)
                && Expressions.readsOnly(right, rightColumns);
    }
}
