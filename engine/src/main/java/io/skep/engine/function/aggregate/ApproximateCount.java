package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.AggregateState;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.encoding.ValueHasher;
import io.skep.engine.function.encoding.XxHash64;
import java.io.Serial;

/** HyperLogLog. Small counts use linear counting on Spark's hash, and so agree with Spark's; large ones may differ. */
@AggregateFunction(
        name = "approx_count_distinct",
        signature = {"(ANY) -> BIGINT", "(ANY, const DOUBLE) -> BIGINT"},
        rule = ApproximateCount.Precision.class)
@Documentation(
        summary = "Roughly the number of distinct values, with a relative standard error of by default 0.05.",
        example = "approx_count_distinct(n) FROM VALUES (2), (1), (2) AS t(n)",
        result = "2")
public final class ApproximateCount {
    private static final double DEFAULT_ERROR = 0.05;
    private static final int FEWEST_BITS = 4;
    private static final int MOST_BITS = 24;

    /** Up to this many values for each register, counting the empty registers is more exact. */
    private static final double LINEAR_LOAD = 2.5;

    private ApproximateCount() {}

    /** The error must call for a sensible number of registers. */
    public static final class Precision implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (call.arity() > 1
                    && !(call.constant(1) instanceof Double error
                            && bits(error) >= FEWEST_BITS
                            && bits(error) <= MOST_BITS)) {
                throw Errors.mismatch("VALUE_OUT_OF_RANGE", "The relative error must lie between 0.0003 and 0.39.");
            }
            return call;
        }
    }

    /** For each register, the longest run of leading zeros that a hash has shown it, plus one. */
    public static final class Registers implements AggregateState {
        @Serial
        private static final long serialVersionUID = 1;

        private byte[] ranks = new byte[0];

        @Override
        public long retainedBytes() {
            return 32L + ranks.length;
        }
    }

    private static int bits(double error) {
        return (int) Math.ceil(2 * Math.log(1.106 / error) / Math.log(2));
    }

    public static void add(@Prepared CallSiteTypes types, Registers state, Object value) {
        add(types, state, value, DEFAULT_ERROR);
    }

    public static void add(@Prepared CallSiteTypes types, Registers state, Object value, double error) {
        if (state.ranks.length == 0) {
            state.ranks = new byte[1 << bits(error)];
        }
        int bits = Integer.numberOfTrailingZeros(state.ranks.length);
        long hash = XxHash64.INSTANCE.of(value, types.argument(0), ValueHasher.SEED);
        int register = (int) (hash >>> (Long.SIZE - bits));
        int rank = Long.numberOfLeadingZeros((hash << bits) | (1L << (bits - 1))) + 1;
        state.ranks[register] = (byte) Math.max(state.ranks[register], rank);
    }

    public static void merge(Registers state, Registers other) {
        if (state.ranks.length == 0) {
            state.ranks = new byte[other.ranks.length];
        }
        for (int i = 0; i < other.ranks.length; i++) {
            state.ranks[i] = (byte) Math.max(state.ranks[i], other.ranks[i]);
        }
    }

    public static long result(Registers state) {
        double size = state.ranks.length;
        if (size == 0) {
            return 0;
        }
        double inverses = 0;
        int empty = 0;
        for (byte rank : state.ranks) {
            inverses += Math.scalb(1.0, -rank);
            empty += rank == 0 ? 1 : 0;
        }
        double estimate = 0.7213 / (1 + 1.079 / size) * size * size / inverses;
        return Math.round(empty > 0 && estimate <= LINEAR_LOAD * size ? size * Math.log(size / empty) : estimate);
    }
}
