package io.skep.engine.parser;

import io.skep.engine.error.Position;
import io.skep.engine.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the calls that are operators in disguise, such as {@code and(a, b)} and {@code `=`(a, b)}. */
final class OperatorCalls {
    private static final Map<String, Expr.Compare.Kind> COMPARISONS = Map.of(
            "=", Expr.Compare.Kind.EQUAL,
            "==", Expr.Compare.Kind.EQUAL,
            "<=>", Expr.Compare.Kind.NULL_SAFE_EQUAL,
            "<", Expr.Compare.Kind.LESS,
            "<=", Expr.Compare.Kind.LESS_OR_EQUAL,
            ">", Expr.Compare.Kind.GREATER,
            ">=", Expr.Compare.Kind.GREATER_OR_EQUAL);
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", "&", "|", "^");

    private OperatorCalls() {}

    /** Any other call is returned as it is. */
    static Expr read(Expr.Call call) {
        boolean plain = call.equals(Expr.Call.of(call.name().getFirst(), call.arguments(), call.position()));
        if (!plain || call.arguments().isEmpty() || call.arguments().stream().anyMatch(Expr.Star.class::isInstance)) {
            return call;
        }
        String name = call.function();
        List<Expr> operands = call.arguments();
        Expr first = operands.getFirst();
        Position position = call.position();
        Expr.Compare.Kind comparison = COMPARISONS.get(name);
        if (comparison != null && operands.size() == 2) {
            return new Expr.Compare(comparison, first, operands.getLast(), position);
        }
        if (ARITHMETIC.contains(name) && operands.size() == 2) {
            return new Expr.Operator(name, operands, position);
        }
        return switch (name) {
            case "and" -> operands.size() == 2 ? new Expr.And(operands, position) : call;
            case "or" -> operands.size() == 2 ? new Expr.Or(operands, position) : call;
            case "not", "!" -> operands.size() == 1 ? new Expr.Not(first, position) : call;
            case "between" ->
                operands.size() == 3 ? new Expr.Between(first, operands.get(1), operands.get(2), position) : call;
            case "in" ->
                operands.size() > 1 ? new Expr.InList(first, operands.subList(1, operands.size()), position) : call;
            case "when" -> operands.size() > 1 ? choice(operands, position) : call;
            default -> call;
        };
    }

    private static Expr choice(List<Expr> operands, @Nullable Position position) {
        List<Expr.When> branches = new ArrayList<>();
        for (int i = 0; i + 1 < operands.size(); i += 2) {
            branches.add(new Expr.When(operands.get(i), operands.get(i + 1)));
        }
        return new Expr.Case(null, branches, operands.size() % 2 == 1 ? operands.getLast() : null, position);
    }
}
