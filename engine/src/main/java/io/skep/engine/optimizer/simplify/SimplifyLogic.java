package io.skep.engine.optimizer.simplify;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.In;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.expression.Or;
import io.skep.engine.expression.Trees;
import io.skep.engine.optimizer.rewrite.Expressions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Brings conditions and choices into the forms that other rules look for: AND and OR flat, NOT at the leaves, literals
 * on the right, and no branch that a literal rules out. Each step holds for NULL too.
 *
 * <pre>NOT (5 &gt; x OR false)  becomes  x &gt;= 5</pre>
 */
public final class SimplifyLogic {
    private SimplifyLogic() {}

    public static Expression apply(Expression node) {
        return switch (node) {
            case And and -> and(and);
            case Or or -> or(or);
            case Not not -> not(not);
            case Comparison comparison -> comparison(comparison);
            case In(Expression value, List<Expression> candidates)
            when candidates.size() == 1 -> Comparison.equal(value, candidates.getFirst());
            case Case choice -> choice(choice);
            case Coalesce coalesce -> coalesce(coalesce);
            default -> node;
        };
    }

    private static Expression and(And and) {
        List<Expression> terms = withoutRepeats(And.termsOf(and));
        if (terms.contains(Literal.FALSE)) {
            return Literal.FALSE;
        }
        return terms.size() > 1 && terms.equals(and.terms()) ? and : And.of(terms);
    }

    private static Expression or(Or or) {
        List<Expression> terms = withoutRepeats(Or.termsOf(or));
        if (terms.contains(Literal.TRUE)) {
            return Literal.TRUE;
        }
        return terms.size() > 1 && terms.equals(or.terms()) ? asIn(or) : Or.of(terms);
    }

    public static List<Expression> withoutRepeats(List<Expression> terms) {
        if (terms.size() < 2) {
            return terms;
        }
        Set<Expression> seen = new HashSet<>();
        return terms.stream()
                .filter(term -> seen.add(term) || !term.isDeterministic())
                .toList();
    }

    /** Turns {@code x = 1 OR x IN (2, 3)} into one list. */
    private static Expression asIn(Or or) {
        Set<Expression> values = new HashSet<>();
        List<Expression> candidates = new ArrayList<>();
        for (Expression term : or.terms()) {
            if (term instanceof Comparison(Operator operator, Expression value, Literal candidate)
                    && operator == Operator.EQUAL) {
                values.add(value);
                candidates.add(candidate);
            } else if (term instanceof In in && in.hasOnlyLiterals()) {
                values.add(in.value());
                candidates.addAll(in.candidates());
            } else {
                return or;
            }
        }
        Expression value = values.iterator().next();
        return values.size() == 1 && value.isDeterministic() ? new In(value, withoutRepeats(candidates)) : or;
    }

    private static Expression not(Not not) {
        return switch (not.input()) {
            case Not inner -> inner.input();
            case And and -> new Or(Trees.map(and.terms(), Not::new));
            case Or or -> new And(Trees.map(or.terms(), Not::new));
            case Comparison(Operator operator, Expression left, Expression right) ->
                switch (operator) {
                    case EQUAL -> new Comparison(Operator.NOT_EQUAL, left, right);
                    case NOT_EQUAL -> new Comparison(Operator.EQUAL, left, right);
                    case LESS -> new Comparison(Operator.GREATER_OR_EQUAL, left, right);
                    case LESS_OR_EQUAL -> new Comparison(Operator.GREATER, left, right);
                    case GREATER -> new Comparison(Operator.LESS_OR_EQUAL, left, right);
                    case GREATER_OR_EQUAL -> new Comparison(Operator.LESS, left, right);
                    case NULL_SAFE_EQUAL -> not;
                };
            default -> not;
        };
    }

    private static Expression comparison(Comparison comparison) {
        Expression left = comparison.left();
        if (!(comparison.right() instanceof Literal literal)) {
            return left instanceof Literal ? comparison.mirrored() : comparison;
        }
        if (comparison.operator() == Operator.NULL_SAFE_EQUAL && literal.value() == null) {
            return new IsNull(left);
        }
        if (comparison.operator() == Operator.EQUAL && literal.value() instanceof Boolean wanted) {
            return wanted ? left : new Not(left);
        }
        return comparison;
    }

    private static Expression choice(Case choice) {
        List<Case.Branch> open = new ArrayList<>();
        Expression otherwise = choice.otherwise();
        for (Case.Branch branch : choice.branches()) {
            if (branch.condition().equals(Literal.TRUE)) {
                otherwise = branch.result();
                break;
            }
            if (!(branch.condition() instanceof Literal)) {
                open.add(branch);
            }
        }
        if (open.isEmpty()) {
            return otherwise;
        }
        return open.size() == choice.branches().size() ? choice : new Case(open, otherwise);
    }

    private static Expression coalesce(Coalesce coalesce) {
        List<Expression> open = new ArrayList<>();
        for (Expression choice : coalesce.choices()) {
            if (!Expressions.isNullLiteral(choice)) {
                open.add(choice);
                if (choice instanceof Literal) {
                    break;
                }
            }
        }
        return switch (open.size()) {
            case 0 -> Literal.nullOf(coalesce.type());
            case 1 -> open.getFirst();
            default -> open.size() == coalesce.choices().size() ? coalesce : new Coalesce(open);
        };
    }
}
