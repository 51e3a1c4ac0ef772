package io.skep.engine.optimizer.estimate;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.JoinKey;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Guesses how the rows of two inputs pair up, taking a join on a likely key to follow a foreign key. */
public final class JoinSelectivity {
    /** An anti join is written in the hope of finding something. */
    private static final double LEAST_UNMATCHED = 0.2;

    /** The two sides of one equality. */
    public record KeyProfiles(ColumnProfile left, ColumnProfile right) {
        /** One in how many pairs has equal values. */
        double domain() {
            return Math.max(domainOf(left, right), domainOf(right, left));
        }

        /** The share of the left values that the right side has too. */
        double coverage() {
            double share = right.distinct() / reach(right, left);
            return share * domainOf(right, left) / domain();
        }

        /** A bound on distinct values can be far too high. The key that the column refers to has no more than that. */
        private static double domainOf(ColumnProfile column, ColumnProfile key) {
            double own = reach(column, key);
            if (column.origin().basis() == ColumnProfile.Basis.COUNTED
                    || !key.origin().unique()) {
                return own;
            }
            return Math.min(own, key.domain() * spread(column, key));
        }

        /**
         * How many values the rows at hand were picked from. Where only a stretch of a key is referred to, as of a
         * calendar, a query that picks few rows picks them from that stretch.
         */
        private static double reach(ColumnProfile key, ColumnProfile referrer) {
            double stretch = key.domain() / spread(key, referrer);
            return key.origin().unique() && key.distinct() <= stretch ? stretch : key.domain();
        }

        /** How many times wider the first range is, or 1 if it is not. */
        private static double spread(ColumnProfile wide, ColumnProfile narrow) {
            return wide.hasRange() && narrow.hasRange()
                    ? Math.max(1, (wide.high() - wide.low() + 1) / Math.max(1, narrow.high() - narrow.low() + 1))
                    : 1;
        }
    }

    private JoinSelectivity() {}

    /** The share of all pairs of rows that are equal in every key. */
    public static double ofKeys(List<KeyProfiles> keys) {
        double combinations = 1;
        double widest = 1;
        for (KeyProfiles key : keys) {
            combinations *= key.domain();
            widest = Math.max(widest, key.domain());
        }
        if (keys.size() > 1) {
            combinations = Math.min(
                    combinations,
                    mostCombinations(keys.stream().map(KeyProfiles::left).toList()));
            combinations = Math.min(
                    combinations,
                    mostCombinations(keys.stream().map(KeyProfiles::right).toList()));
        }
        return 1 / Math.max(combinations, widest);
    }

    /** Columns of one table, none of them a key by itself, are likely a key together, with one value for each row. */
    private static double mostCombinations(List<ColumnProfile> columns) {
        ColumnProfile.Origin first = columns.getFirst().origin();
        boolean composite = columns.stream()
                .map(ColumnProfile::origin)
                .allMatch(origin -> origin.table() == first.table()
                        && (!origin.unique() || origin.basis() == ColumnProfile.Basis.UNKNOWN));
        return composite ? first.tableRows() : Double.MAX_VALUE;
    }

    /** Estimates {@code join} as if its inputs were {@code left} and {@code right}. */
    public static Estimate estimate(Join join, Estimate left, Estimate right) {
        Set<Column> rightColumns = Expressions.outputOf(join.right());
        List<JoinKey> keys = new ArrayList<>();
        List<Expression> others = new ArrayList<>();
        for (Expression term : And.termsOf(join.condition())) {
            JoinKey key = JoinKey.of(term, rightColumns);
            if (key != null) {
                keys.add(key);
            } else {
                others.add(term);
            }
        }
        List<KeyProfiles> profiles = keys.stream()
                .map(key -> new KeyProfiles(left.profile(key.left()), right.profile(key.right())))
                .toList();
        double partners = right.rows() * ofKeys(profiles) * Selectivity.share(left.beside(right), And.of(others));
        double pairs = left.rows() * partners;
        double matched = profiles.stream().mapToDouble(KeyProfiles::coverage).reduce(Math.min(1, partners), Math::min);
        double rows = switch (join.kind()) {
            case INNER -> pairs;
            case LEFT -> Math.max(pairs, left.rows());
            case RIGHT -> Math.max(pairs, right.rows());
            case FULL -> Math.max(pairs, Math.max(left.rows(), right.rows()));
            case SEMI -> left.rows() * matched;
            case ANTI -> left.rows() * Math.max(LEAST_UNMATCHED, 1 - matched);
            case SINGLE, MARK -> left.rows();
        };
        Estimate joined = left.resized(rows).beside(right.resized(rows));
        return join.kind() == JoinKind.INNER ? withCommonValues(joined, keys, profiles) : joined;
    }

    private static Estimate withCommonValues(Estimate joined, List<JoinKey> keys, List<KeyProfiles> profiles) {
        Estimate result = joined;
        for (int i = 0; i < keys.size(); i++) {
            ColumnProfile left = profiles.get(i).left();
            ColumnProfile right = profiles.get(i).right();
            double distinct = Math.min(joined.rows(), Math.min(left.distinct(), right.distinct()));
            double domain = Math.min(left.domain(), right.domain());
            result = result.with(keys.get(i).left(), left.withCounts(distinct, domain))
                    .with(keys.get(i).right(), right.withCounts(distinct, domain));
        }
        return result;
    }
}
