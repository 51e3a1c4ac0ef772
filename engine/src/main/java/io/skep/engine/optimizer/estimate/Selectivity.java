package io.skep.engine.optimizer.estimate;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Call;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.In;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.expression.Or;
import java.util.List;

/** Guesses what share of rows meets a condition, taking values to be spread evenly and columns to be independent. */
public final class Selectivity {
    private static final double UNKNOWN_EQUALITY = 0.05;
    private static final double UNKNOWN_INEQUALITY = 1.0 / 3;
    /** A threshold on an aggregate is mostly there to pick out the few groups that stand out. */
    private static final double AGGREGATE_THRESHOLD = 0.1;
    /** For a function such as LIKE. */
    private static final double UNKNOWN_TEST = 0.1;

    private static final double NULLS = 0.05;
    private static final double EVEN = 0.5;

    private Selectivity() {}

    /** The rows of {@code input} that meet {@code condition}. */
    static Estimate filter(Estimate input, Expression condition) {
        Estimate rows = input;
        for (Expression term : And.termsOf(condition)) {
            rows = narrowed(rows, term, share(rows, term));
        }
        return rows;
    }

    public static double share(Estimate input, Expression condition) {
        return switch (condition) {
            case Literal literal -> literal.equals(Literal.TRUE) ? 1 : 0;
            case And and -> shareOfAll(input, and.terms());
            case Or or ->
                1
                        - or.terms().stream()
                                .mapToDouble(term -> 1 - share(input, term))
                                .reduce(1, (a, b) -> a * b);
            case Not not -> Math.max(NULLS, 1 - share(input, not.input()));
            case IsNull test -> NULLS;
            case In in -> Math.min(1, in.candidates().size() * equalToOne(input.profile(in.value())));
            case Comparison comparison -> comparison(input, comparison);
            case Call call -> UNKNOWN_TEST;
            default -> EVEN;
        };
    }

    private static double shareOfAll(Estimate input, List<Expression> terms) {
        Estimate rows = input;
        double all = 1;
        for (Expression term : terms) {
            double share = share(rows, term);
            all *= share;
            rows = narrowed(rows, term, share);
        }
        return all;
    }

    /** Notes what a term tells of its column, so that a second bound on it, or a join on it, is not counted twice. */
    private static Estimate narrowed(Estimate input, Expression term, double share) {
        Estimate kept = input.resized(input.rows() * share);
        return switch (term) {
            case In(Column column, List<Expression> candidates) ->
                kept.with(column, fewValues(input.profile(column), candidates.size()));
            case Comparison(Operator operator, Column column, Literal literal) -> {
                ColumnProfile profile = input.profile(column);
                double bound = ColumnProfile.asNumber(literal.type(), literal.value());
                yield kept.with(
                        column,
                        switch (operator) {
                            case EQUAL, NULL_SAFE_EQUAL -> fewValues(profile, 1).withRange(bound, bound);
                            case NOT_EQUAL -> profile.narrowed(share);
                            case LESS, LESS_OR_EQUAL ->
                                profile.narrowed(share).withRange(profile.low(), Math.min(profile.high(), bound));
                            case GREATER, GREATER_OR_EQUAL ->
                                profile.narrowed(share).withRange(Math.max(profile.low(), bound), profile.high());
                        });
            }
            default -> kept;
        };
    }

    private static ColumnProfile fewValues(ColumnProfile profile, int count) {
        double values = Math.min(count, profile.domain());
        ColumnProfile.Origin origin = profile.origin();
        return new ColumnProfile(
                values,
                values,
                profile.low(),
                profile.high(),
                new ColumnProfile.Origin(
                        origin.table(), origin.tableRows(), origin.unique(), ColumnProfile.Basis.COUNTED));
    }

    private static double comparison(Estimate input, Comparison comparison) {
        ColumnProfile left = input.profile(comparison.left());
        if (comparison.isEquality() || comparison.operator() == Operator.NOT_EQUAL) {
            double equal = comparison.right() instanceof Literal
                    ? equalToOne(left)
                    : Math.min(equalToOne(left), equalToOne(input.profile(comparison.right())));
            return comparison.isEquality() ? equal : Math.max(EVEN, 1 - equal);
        }
        if (!(comparison.right() instanceof Literal literal)) {
            return EVEN;
        }
        double bound = ColumnProfile.asNumber(literal.type(), literal.value());
        if (!left.hasRange() || Double.isNaN(bound)) {
            return left.origin().basis() == ColumnProfile.Basis.AGGREGATED ? AGGREGATE_THRESHOLD : UNKNOWN_INEQUALITY;
        }
        return inRange(left, comparison.operator(), bound);
    }

    private static double equalToOne(ColumnProfile profile) {
        return profile.isGuess() ? Math.max(UNKNOWN_EQUALITY, 1 / profile.domain()) : 1 / profile.domain();
    }

    private static double inRange(ColumnProfile profile, Operator operator, double bound) {
        if (bound < profile.low() || bound > profile.high() || profile.low() >= profile.high()) {
            return operator.holds(Double.compare(profile.low(), bound)) ? 1 : 0;
        }
        double atBound = 1 / profile.domain();
        double below = (bound - profile.low()) / (profile.high() - profile.low()) * (1 - atBound);
        return switch (operator) {
            case LESS -> below;
            case LESS_OR_EQUAL -> below + atBound;
            case GREATER -> Math.max(0, 1 - below - atBound);
            default -> 1 - below;
        };
    }
}
