package io.skep.engine.optimizer.estimate;

import io.skep.engine.expression.Column;
import io.skep.engine.optimizer.rewrite.Numbers;
import io.skep.engine.plan.Scan;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import org.jspecify.annotations.Nullable;

/**
 * A guess at the values of a column.
 *
 * @param distinct how many different values the rows at hand have
 * @param domain how many values those were drawn from; only a filter on this very column narrows it
 * @param low the least value as a number, or NaN if unknown
 * @param high likewise
 */
public record ColumnProfile(double distinct, double domain, double low, double high, Origin origin) {
    /** How the number of distinct values was arrived at. */
    enum Basis {
        /** The source counted them. */
        COUNTED,
        /** It is a bound, from the width of an integer range and the number of rows. */
        BOUNDED,
        /** Nothing is known, and the number of rows stands in. */
        UNKNOWN,
        /** As {@link #UNKNOWN}, for the result of an aggregate function. */
        AGGREGATED
    }

    /**
     * Where a column comes from.
     *
     * @param table the same for the columns of one scan
     * @param unique whether it may well be a key of that table
     */
    record Origin(int table, double tableRows, boolean unique, Basis basis) {}

    private static final double NEARLY_ALL = 0.95;

    static ColumnProfile unknown(double rows, Basis basis) {
        return new ColumnProfile(rows, rows, Double.NaN, Double.NaN, new Origin(0, rows, true, basis));
    }

    static ColumnProfile of(Scan scan, Column column, double rows) {
        ColumnStatistics statistics = scan.source().statistics(scan.placeOf(column));
        DataType type = column.type();
        double low = asNumber(type, statistics.min());
        double high = asNumber(type, statistics.max());
        double distinct = rows;
        Basis basis = Basis.UNKNOWN;
        if (high >= low && (Numbers.isExact(type) || type == SimpleType.DATE)) {
            distinct = Math.min(rows, (high - low) * Math.pow(10, Numbers.scale(type)) + 1);
            basis = Basis.BOUNDED;
        }
        Long counted = statistics.distinctValues();
        // A count that only repeats the bound may be no more than that.
        if (counted != null && (basis == Basis.UNKNOWN || counted.doubleValue() < NEARLY_ALL * distinct)) {
            distinct = counted.doubleValue();
            basis = Basis.COUNTED;
        }
        distinct = Math.clamp(distinct, 1, rows);
        Origin origin = new Origin(scan.output().getFirst().id(), rows, distinct >= NEARLY_ALL * rows, basis);
        return new ColumnProfile(distinct, distinct, low, high, origin);
    }

    /** A number that orders as the value does, or NaN if there is none. */
    static double asNumber(DataType type, @Nullable Object value) {
        if (value != null && type instanceof DecimalType decimal) {
            return decimal.toBigDecimal(value).doubleValue();
        }
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    boolean hasRange() {
        return Double.isFinite(high - low);
    }

    boolean isGuess() {
        return origin.basis() == Basis.UNKNOWN || origin.basis() == Basis.AGGREGATED;
    }

    ColumnProfile withCounts(double newDistinct, double newDomain) {
        return new ColumnProfile(Math.max(1, newDistinct), Math.max(1, newDomain), low, high, origin);
    }

    ColumnProfile withRange(double newLow, double newHigh) {
        return new ColumnProfile(distinct, domain, newLow, newHigh, origin);
    }

    /** After a filter on this column that keeps a share of its values. */
    ColumnProfile narrowed(double share) {
        return withCounts(distinct * share, domain * share);
    }

    /** After {@code before} rows became {@code after}, for reasons that have nothing to do with this column. */
    ColumnProfile sampled(double before, double after) {
        if (after >= before) {
            return this;
        }
        double missed = Math.pow(1 - after / before, Math.max(1, before / distinct));
        return withCounts(Math.min(after, distinct * (1 - missed)), domain);
    }
}
