package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.Documentation;
import org.jspecify.annotations.Nullable;

/**
 * Variance and its relatives. The state is the count, the mean, and the sums of the powers of the distances from the
 * mean, all as doubles, updated by the formulas of Welford and Pébay so that nothing large is ever subtracted.
 */
public final class Moments {
    private static final String OF_DOUBLES = "(DOUBLE) -> DOUBLE";
    static final int COUNT = 0;
    static final int MEAN = 1;
    static final int SQUARES = 2;
    private static final int CUBES = 3;
    private static final int FOURTHS = 4;

    private Moments() {}

    static double get(long[] state, int at) {
        return Double.longBitsToDouble(state[at]);
    }

    static void increase(long[] state, int at, double amount) {
        state[at] = Double.doubleToRawLongBits(get(state, at) + amount);
    }

    /** Keeps the squares. */
    public abstract static class Second {
        Second() {}

        public static void add(long[] state, int at, double value) {
            increase(state, at + COUNT, 1);
            double distance = value - get(state, at + MEAN);
            double share = distance / get(state, at + COUNT);
            increase(state, at + MEAN, share);
            increase(state, at + SQUARES, distance * (distance - share));
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            double mine = get(state, at + COUNT);
            double theirs = get(other, otherAt + COUNT);
            if (mine == 0) {
                System.arraycopy(other, otherAt, state, at, SQUARES + 1);
            } else if (theirs > 0) {
                double distance = get(other, otherAt + MEAN) - get(state, at + MEAN);
                double share = distance / (mine + theirs);
                increase(state, at + COUNT, theirs);
                increase(state, at + MEAN, share * theirs);
                increase(state, at + SQUARES, get(other, otherAt + SQUARES) + distance * share * mine * theirs);
            }
        }

        static @Nullable Double variance(long[] state, int at, int lostDegrees) {
            double degrees = get(state, at + COUNT) - lostDegrees;
            return degrees <= 0 ? null : get(state, at + SQUARES) / degrees;
        }

        static @Nullable Double deviation(long[] state, int at, int lostDegrees) {
            Double variance = variance(state, at, lostDegrees);
            return variance == null ? null : Math.sqrt(variance);
        }
    }

    /** Divides by the count. */
    @AggregateFunction(name = "var_pop", signature = OF_DOUBLES, slots = 3)
    @Documentation(
            summary = "The variance of a population.",
            example = "var_pop(n) FROM VALUES (1), (5) AS t(n)",
            result = "4.0")
    public static final class PopulationVariance extends Second {
        public static @Nullable Double result(long[] state, int at) {
            return variance(state, at, 0);
        }
    }

    /** Divides by one less than the count. */
    @AggregateFunction(
            name = {"var_samp", "variance"},
            signature = OF_DOUBLES,
            slots = 3)
    @Documentation(
            summary = "The variance of a sample; NULL for one value.",
            example = "variance(n) FROM VALUES (1), (5) AS t(n)",
            result = "8.0")
    public static final class SampleVariance extends Second {
        public static @Nullable Double result(long[] state, int at) {
            return variance(state, at, 1);
        }
    }

    /** The root of {@link PopulationVariance}. */
    @AggregateFunction(name = "stddev_pop", signature = OF_DOUBLES, slots = 3)
    @Documentation(
            summary = "The standard deviation of a population.",
            example = "stddev_pop(n) FROM VALUES (1), (5) AS t(n)",
            result = "2.0")
    public static final class PopulationDeviation extends Second {
        public static @Nullable Double result(long[] state, int at) {
            return deviation(state, at, 0);
        }
    }

    /** The root of {@link SampleVariance}. */
    @AggregateFunction(
            name = {"stddev_samp", "stddev", "std"},
            signature = OF_DOUBLES,
            slots = 3)
    @Documentation(
            summary = "The standard deviation of a sample; NULL for one value.",
            example = "stddev(n) FROM VALUES (1), (3), (5) AS t(n)",
            result = "2.0")
    public static final class SampleDeviation extends Second {
        public static @Nullable Double result(long[] state, int at) {
            return deviation(state, at, 1);
        }
    }

    /** Also keeps the cubes and fourth powers. */
    public abstract static class Fourth {
        private static final long ONE = Double.doubleToRawLongBits(1);

        Fourth() {}

        public static void add(long[] state, int at, double value) {
            merge(state, at, new long[] {ONE, Double.doubleToRawLongBits(value), 0, 0, 0}, 0);
        }

        public static void merge(long[] state, int at, long[] other, int otherAt) {
            double mine = get(state, at + COUNT);
            double theirs = get(other, otherAt + COUNT);
            if (mine == 0) {
                System.arraycopy(other, otherAt, state, at, FOURTHS + 1);
            } else if (theirs > 0) {
                double distance = get(other, otherAt + MEAN) - get(state, at + MEAN);
                double share = distance / (mine + theirs);
                double spread = distance * share * mine * theirs;
                double mySquares = get(state, at + SQUARES);
                double theirSquares = get(other, otherAt + SQUARES);
                double fourths = spread * share * share * (mine * mine - mine * theirs + theirs * theirs)
                        + 6 * share * share * (mine * mine * theirSquares + theirs * theirs * mySquares)
                        + 4 * share * (mine * get(other, otherAt + CUBES) - theirs * get(state, at + CUBES));
                double cubes =
                        spread * share * (mine - theirs) + 3 * share * (mine * theirSquares - theirs * mySquares);
                increase(state, at + FOURTHS, get(other, otherAt + FOURTHS) + fourths);
                increase(state, at + CUBES, get(other, otherAt + CUBES) + cubes);
                Second.merge(state, at, other, otherAt);
            }
        }
    }

    /** NULL if all values are equal. */
    @AggregateFunction(name = "skewness", signature = OF_DOUBLES, slots = 5)
    @Documentation(
            summary = "The skewness of a population.",
            example = "round(skewness(n), 4) FROM VALUES (1), (2), (9) AS t(n)",
            result = "0.6655")
    public static final class Skewness extends Fourth {
        public static @Nullable Double result(long[] state, int at) {
            double squares = get(state, at + SQUARES);
            return squares == 0
                    ? null
                    : Math.sqrt(get(state, at + COUNT))
                            * get(state, at + CUBES)
                            / Math.sqrt(squares * squares * squares);
        }
    }

    /** NULL if all values are equal. */
    @AggregateFunction(name = "kurtosis", signature = OF_DOUBLES, slots = 5)
    @Documentation(
            summary = "The excess kurtosis of a population.",
            example = "kurtosis(n) FROM VALUES (1), (5) AS t(n)",
            result = "-2.0")
    public static final class Kurtosis extends Fourth {
        public static @Nullable Double result(long[] state, int at) {
            double squares = get(state, at + SQUARES);
            return squares == 0 ? null : get(state, at + COUNT) * get(state, at + FOURTHS) / (squares * squares) - 3;
        }
    }
}
