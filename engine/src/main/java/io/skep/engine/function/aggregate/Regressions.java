package io.skep.engine.function.aggregate;

import static io.skep.engine.function.OnError.NULL_UNLESS_ANSI;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.Documentation;
import io.skep.engine.type.Int128;
import org.jspecify.annotations.Nullable;

/** Aggregates on pairs of numbers, which skip a row if either is NULL. */
public final class Regressions {
    private static final String PAIRS = "(DOUBLE, DOUBLE) -> DOUBLE";
    private static final String POINTS = " FROM VALUES (1, 0), (5, 2) AS t(y, x)";
    private static final int SLOTS = 7;

    private Regressions() {}

    /** The {@link Moments.Second} of y and of x, then the sum of the products of their distances from their means. */
    public abstract static class Pairs {
        private static final int X = 3;
        private static final int PRODUCTS = 6;

        Pairs() {}

        public static void add(long[] state, int at, double y, double x) {
            double distance = x - meanX(state, at);
            Moments.Second.add(state, at, y);
            Moments.Second.add(state, at + X, x);
            Moments.increase(state, at + PRODUCTS, distance * (y - meanY(state, at)));
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            double mine = count(state, at);
            double theirs = count(other, otherAt);
            if (mine > 0 && theirs > 0) {
                double distances =
                        (meanX(other, otherAt) - meanX(state, at)) * (meanY(other, otherAt) - meanY(state, at));
                Moments.increase(state, at + PRODUCTS, distances * mine * theirs / (mine + theirs));
            }
            Moments.increase(state, at + PRODUCTS, products(other, otherAt));
            Moments.Second.merge(state, at, other, otherAt);
            Moments.Second.merge(state, at + X, other, otherAt + X);
        }

        static double count(long[] state, int at) {
            return Moments.get(state, at + Moments.COUNT);
        }

        static double meanY(long[] state, int at) {
            return Moments.get(state, at + Moments.MEAN);
        }

        static double meanX(long[] state, int at) {
            return Moments.get(state, at + X + Moments.MEAN);
        }

        static double squaresY(long[] state, int at) {
            return Moments.get(state, at + Moments.SQUARES);
        }

        static double squaresX(long[] state, int at) {
            return Moments.get(state, at + X + Moments.SQUARES);
        }

        static double products(long[] state, int at) {
            return Moments.get(state, at + PRODUCTS);
        }

        static @Nullable Double unlessEmpty(long[] state, int at, double value) {
            return count(state, at) == 0 ? null : value;
        }
    }

    /** Divides by the count. */
    @AggregateFunction(name = "covar_pop", signature = PAIRS, slots = SLOTS)
    @Documentation(summary = "The covariance of a population.", example = "covar_pop(y, x)" + POINTS, result = "2.0")
    public static final class PopulationCovariance extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            return unlessEmpty(state, at, products(state, at) / count(state, at));
        }
    }

    /** Divides by one less than the count. */
    @AggregateFunction(name = "covar_samp", signature = PAIRS, slots = SLOTS)
    @Documentation(summary = "The covariance of a sample.", example = "covar_samp(y, x)" + POINTS, result = "4.0")
    public static final class SampleCovariance extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            return count(state, at) < 2 ? null : products(state, at) / (count(state, at) - 1);
        }
    }

    /** NULL if either side is constant. */
    @AggregateFunction(name = "corr", signature = PAIRS, slots = SLOTS)
    @Documentation(summary = "Pearson's coefficient of correlation.", example = "corr(y, x)" + POINTS, result = "1.0")
    public static final class Correlation extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            double spread = Math.sqrt(squaresX(state, at) * squaresY(state, at));
            boolean flat = spread == 0 || squaresX(state, at) == 0 || squaresY(state, at) == 0;
            return count(state, at) < 2 || flat ? null : products(state, at) / spread;
        }
    }

    /** Never NULL. */
    @AggregateFunction(name = "regr_count", signature = "(DOUBLE, DOUBLE) -> BIGINT", slots = SLOTS)
    @Documentation(summary = "The number of pairs without NULL.", example = "regr_count(y, x)" + POINTS, result = "2")
    public static final class PairCount extends Pairs {
        public static long result(long[] state, int at) {
            return (long) count(state, at);
        }
    }

    /** Over whole pairs only. */
    @AggregateFunction(name = "regr_avgx", signature = PAIRS, slots = DoubleTotal.SLOTS)
    @Documentation(
            summary = "The mean of `x` in the pairs without NULL.",
            example = "regr_avgx(y, x)" + POINTS,
            result = "1.0")
    public static final class MeanX extends Average.OfDoubles {
        public static void add(long[] state, int at, double y, double x) {
            add(state, at, x);
        }
    }

    /** Over whole pairs only. */
    @AggregateFunction(name = "regr_avgy", signature = PAIRS, slots = DoubleTotal.SLOTS)
    @Documentation(
            summary = "The mean of `y` in the pairs without NULL.",
            example = "regr_avgy(y, x)" + POINTS,
            result = "3.0")
    public static final class MeanY extends Average.OfDoubles {
        public static void add(long[] state, int at, double y, double x) {
            add(state, at, y);
        }
    }

    /** Over whole pairs only. */
    @AggregateFunction(name = "regr_sxx", signature = PAIRS, slots = SLOTS)
    @Documentation(
            summary = "The sum of the squared distances of `x` from its mean.",
            example = "regr_sxx(y, x)" + POINTS,
            result = "2.0")
    public static final class SquaresX extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            return unlessEmpty(state, at, squaresX(state, at));
        }
    }

    /** Over whole pairs only. */
    @AggregateFunction(name = "regr_syy", signature = PAIRS, slots = SLOTS)
    @Documentation(
            summary = "The sum of the squared distances of `y` from its mean.",
            example = "regr_syy(y, x)" + POINTS,
            result = "8.0")
    public static final class SquaresY extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            return unlessEmpty(state, at, squaresY(state, at));
        }
    }

    /** Over whole pairs only. */
    @AggregateFunction(name = "regr_sxy", signature = PAIRS, slots = SLOTS)
    @Documentation(
            summary = "The sum of the products of the distances from the means.",
            example = "regr_sxy(y, x)" + POINTS,
            result = "4.0")
    public static final class Products extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            return unlessEmpty(state, at, products(state, at));
        }
    }

    /** NULL if x is constant. */
    @AggregateFunction(name = "regr_slope", signature = PAIRS, slots = SLOTS)
    @Documentation(
            summary = "The slope of the line of least squares.",
            example = "regr_slope(y, x)" + POINTS,
            result = "2.0")
    public static final class Slope extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            return squaresX(state, at) == 0 ? null : products(state, at) / squaresX(state, at);
        }
    }

    /** NULL if x is constant. */
    @AggregateFunction(name = "regr_intercept", signature = PAIRS, slots = SLOTS)
    @Documentation(
            summary = "Where the line of least squares meets the y axis.",
            example = "regr_intercept(y, x)" + POINTS,
            result = "1.0")
    public static final class Intercept extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            Double slope = Slope.result(state, at);
            return slope == null ? null : meanY(state, at) - slope * meanX(state, at);
        }
    }

    /** NULL if x is constant, and otherwise 1 if y is. */
    @AggregateFunction(name = "regr_r2", signature = PAIRS, slots = SLOTS)
    @Documentation(
            summary = "The share of the variance of `y` that the line of least squares explains.",
            example = "regr_r2(y, x)" + POINTS,
            result = "1.0")
    public static final class Determination extends Pairs {
        public static @Nullable Double result(long[] state, int at) {
            if (squaresX(state, at) == 0) {
                return null;
            }
            double products = products(state, at);
            return squaresY(state, at) == 0 ? 1 : products * products / (squaresX(state, at) * squaresY(state, at));
        }
    }

    /** As avg, the mean of decimals is exact. */
    @AggregateFunction(
            name = "regr_avgx",
            signature = "(DOUBLE, typed only DECIMAL) -> DECIMAL",
            slots = ExactTotal.SLOTS,
            rule = Average.Refined.class,
            onError = NULL_UNLESS_ANSI)
    public static final class ExactMeanX extends Average.OfDecimals {
        public static void add(long[] state, int at, double y, Int128 x) {
            add(state, at, x);
        }
    }

    /** As avg, the mean of decimals is exact. */
    @AggregateFunction(
            name = "regr_avgy",
            signature = "(typed only DECIMAL, DOUBLE) -> DECIMAL",
            slots = ExactTotal.SLOTS,
            rule = Average.Refined.class,
            onError = NULL_UNLESS_ANSI)
    public static final class ExactMeanY extends Average.OfDecimals {
        public static void add(long[] state, int at, Int128 y, double x) {
            add(state, at, y);
        }
    }
}
