package io.skep.benchmarks.workload;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.random.RandomGenerator;

/** A statement of the suite {@code serving}. */
public sealed interface Request extends Serializable {
    String sql();

    /** The least that a client can ask. */
    record SelectOne() implements Request {
        @Override
        public String sql() {
            return "SELECT 1";
        }
    }

    /** One order, by its key. */
    record Lookup(long key) implements Request {
        private static final int ORDERS_PER_SCALE_UNIT = 1_500_000;

        /** TPC-H uses the first 8 of every 32 keys. */
        public static Lookup random(RandomGenerator random, double scale) {
            long number = 1 + random.nextLong(Math.max(1, (long) (ORDERS_PER_SCALE_UNIT * scale)));
            return new Lookup(number / 8 * 32 + number % 8);
        }

        @Override
        public String sql() {
            return "SELECT o_custkey, o_orderstatus, o_totalprice, o_orderdate, o_comment FROM orders"
                    + " WHERE o_orderkey = " + key;
        }
    }

    /** The orders above a price in the days from {@code from} up to but not including {@code to}, by priority. */
    record Summary(LocalDate from, LocalDate to, int abovePrice) implements Request {
        private static final LocalDate FIRST_DAY = LocalDate.of(1992, 1, 1);
        private static final int DAYS_WITH_ORDERS = 2400;

        public static Summary random(RandomGenerator random) {
            LocalDate from = FIRST_DAY.plusDays(random.nextInt(DAYS_WITH_ORDERS));
            return new Summary(from, from.plusMonths(1), random.nextInt(200_000));
        }

        @Override
        public String sql() {
            return """
                    SELECT o_orderpriority, count(*), sum(o_totalprice) FROM orders
                    WHERE o_orderdate >= DATE '%s' AND o_orderdate < DATE '%s' AND o_totalprice > %s
                    GROUP BY o_orderpriority""".formatted(from, to, abovePrice);
        }
    }

    /** Keeps every core busy, and fills large hash tables. */
    record Heavy() implements Request {
        @Override
        public String sql() {
            return """
                    SELECT count(*), sum(n), max(n) FROM (
                      SELECT l_partkey, l_suppkey, count(DISTINCT l_orderkey) AS n
                      FROM lineitem GROUP BY l_partkey, l_suppkey) AS supplies""";
        }
    }
}
