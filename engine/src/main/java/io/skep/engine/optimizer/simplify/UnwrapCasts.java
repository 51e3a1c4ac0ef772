package io.skep.engine.optimizer.simplify;

import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.In;
import io.skep.engine.expression.Literal;
import io.skep.engine.optimizer.rewrite.Numbers;
import io.skep.engine.type.DataType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares a number with a literal in the number's own type, so that a scan can test it and skip row groups.
 *
 * <pre>CAST(n AS DECIMAL(11,1)) &lt; 2.5  becomes  n &lt; 3</pre>
 */
final class UnwrapCasts {
    private UnwrapCasts() {}

    static Expression apply(Expression node) {
        return switch (node) {
            case Comparison(Operator operator, Cast cast, Literal literal)
            when isWidening(cast) -> {
                Literal narrow = narrow(literal, cast.input().type(), roundingFor(operator));
                yield narrow == null ? node : new Comparison(operator, cast.input(), narrow);
            }
            case In(Cast cast, List<Expression> candidates)
            when isWidening(cast) -> {
                List<Expression> narrowed = narrowAll(candidates, cast.input().type());
                yield narrowed == null ? node : new In(cast.input(), narrowed);
            }
            default -> node;
        };
    }

    private static boolean isWidening(Cast cast) {
        return Numbers.widens(cast.input().type(), cast.type());
    }

    /** The direction in which a bound can move to the next value of a coarser type, and admit the same values. */
    private static RoundingMode roundingFor(Operator operator) {
        return switch (operator) {
            case LESS, GREATER_OR_EQUAL -> RoundingMode.CEILING;
            case GREATER, LESS_OR_EQUAL -> RoundingMode.FLOOR;
            case EQUAL, NOT_EQUAL, NULL_SAFE_EQUAL -> RoundingMode.UNNECESSARY;
        };
    }

    private static @Nullable List<Expression> narrowAll(List<Expression> candidates, DataType type) {
        List<Expression> narrowed = new ArrayList<>();
        for (Expression candidate : candidates) {
            Literal narrow =
                    candidate instanceof Literal literal ? narrow(literal, type, RoundingMode.UNNECESSARY) : null;
            if (narrow == null) {
                return null;
            }
            narrowed.add(narrow);
        }
        return narrowed;
    }

    private static @Nullable Literal narrow(Literal literal, DataType type, RoundingMode rounding) {
        BigDecimal number = Numbers.valueOf(literal);
        if (number == null || !Numbers.fits(number, type)) {
            return null;
        }
        int scale = Numbers.scale(type);
        if (rounding == RoundingMode.UNNECESSARY && number.stripTrailingZeros().scale() > scale) {
            return null;
        }
        return Numbers.literal(number.setScale(scale, rounding), type);
    }
}
