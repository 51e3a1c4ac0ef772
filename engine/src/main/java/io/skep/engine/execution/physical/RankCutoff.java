package io.skep.engine.execution.physical;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Window;
import io.skep.engine.plan.WindowFunction;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of each partition whose {@code row_number}, {@code rank} or {@code dense_rank} is at most {@code last}. */
public record RankCutoff(WindowFunction.Ranking ranking, int last) implements Serializable {
    /** The functions that look at no later row. */
    private static final Set<WindowFunction> COUNTING =
            Set.of(WindowFunction.Ranking.ROW_NUMBER, WindowFunction.Ranking.RANK, WindowFunction.Ranking.DENSE_RANK);

    /** What a condition on a window's results implies, if all of its functions just count rows. */
    public static @Nullable RankCutoff impliedBy(Expression condition, Window window) {
        if (!COUNTING.containsAll(window.functions())) {
            return null;
        }
        List<Column> results = window.output()
                .subList(window.input().output().size(), window.output().size());
        for (Expression term : And.termsOf(condition)) {
            Expression oriented = term instanceof Comparison comparison && comparison.left() instanceof Literal
                    ? comparison.mirrored()
                    : term;
            if (oriented instanceof Comparison(Comparison.Operator operator, Column column, Literal bound)
                    && results.contains(column)
                    && bound.value() instanceof Integer last
                    && boundsFromAbove(operator)) {
                return new RankCutoff(
                        (WindowFunction.Ranking) window.functions().get(results.indexOf(column)), last);
            }
        }
        return null;
    }

    private static boolean boundsFromAbove(Comparison.Operator operator) {
        return switch (operator) {
            case LESS, LESS_OR_EQUAL, EQUAL, NULL_SAFE_EQUAL -> true;
            case GREATER, GREATER_OR_EQUAL, NOT_EQUAL -> false;
        };
    }
}
