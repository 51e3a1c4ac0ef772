package io.skep.engine.optimizer.rewrite;

import io.skep.engine.expression.Call;
import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.util.Set;

/** Knows which expressions never raise an error, and so may be evaluated on rows that the query would spare them. */
public final class Failures {
    /** Built-in functions with a result for every input. A function that is not listed is taken to be able to fail. */
    private static final Set<String> TOTAL_FUNCTIONS = Set.of(
            "contains",
            "day",
            "dayofmonth",
            "dayofweek",
            "dayofyear",
            "endswith",
            "greatest",
            "hour",
            "instr",
            "isnan",
            "least",
            "left",
            "length",
            "lower",
            "ltrim",
            "minute",
            "month",
            "quarter",
            "right",
            "rtrim",
            "second",
            "startswith",
            "substr",
            "substring",
            "trim",
            "upper",
            "year");

    private Failures() {}

    /** Whether it may be evaluated early, twice, or on other rows, and nobody can tell. */
    public static boolean isHarmless(Expression expression) {
        return !expression.anyMatch(node -> switch (node) {
            case Call call -> !call.function().deterministic() || !isTotal(call);
            case Cast cast -> !isTotal(cast);
            default -> false;
        });
    }

    private static boolean isTotal(Call call) {
        String name = call.function().name();
        return switch (name) {
            // Below the greatest precision, the type of a decimal result has room for every value.
            case "+", "-", "*" ->
                call.type().isFloatingPoint()
                        || (call.type() instanceof DecimalType type && type.precision() < DecimalType.MAX_PRECISION);
            case "/" ->
                call.type() instanceof DecimalType type
                        && type.precision() < DecimalType.MAX_PRECISION
                        && isNonZero(call.arguments().getLast());
            // Only a misplaced escape makes a pattern invalid.
            case "like", "ilike" ->
                call.arguments().size() == 2
                        && call.arguments().getLast() instanceof Literal pattern
                        && !String.valueOf(pattern.value()).contains("\\");
            default -> TOTAL_FUNCTIONS.contains(name);
        };
    }

    private static boolean isNonZero(Expression divisor) {
        BigDecimal number =
                divisor instanceof Literal literal && Numbers.isExact(literal.type()) ? Numbers.valueOf(literal) : null;
        return number != null && number.signum() != 0;
    }

    private static boolean isTotal(Cast cast) {
        DataType from = cast.input().type();
        DataType to = cast.type();
        return cast.function().nullOnError()
                || to == SimpleType.STRING
                || (from.isNumeric() && to == SimpleType.DOUBLE)
                || Numbers.widens(from, to);
    }
}
