package io.skep.benchmarks.workload;

import java.util.ArrayList;
import java.util.List;

/** Pairs of queries over TPC-H's tables that differ only in whether half of the rows share one key. */
public final class SkewWorkload {
    public static final String EVEN = "-even";
    public static final String SKEWED = "-skewed";

    /** This order has four lines, the average, so a join on it gives about as many rows as one on even keys. */
    private static final long HOT_ORDER = 33;

    private static final List<Query> SHAPES = List.of(
            new Query("group", """
                    SELECT count(*), max(n), max(total)
                    FROM (SELECT k, count(*) AS n, sum(l_extendedprice) AS total FROM lines GROUP BY k) AS sums"""),
            new Query("distinct", """
                    SELECT count(*), sum(n), max(n)
                    FROM (SELECT k, count(DISTINCT l_extendedprice) AS n FROM lines GROUP BY k) AS counts"""),
            new Query("probe", """
                    SELECT count(*), sum(l_quantity), sum(o_totalprice)
                    FROM lines JOIN orders ON k = o_orderkey"""),
            new Query("build", """
                    SELECT count(*), sum(l_quantity), sum(o_totalprice)
                    FROM lineitem JOIN heads ON l_orderkey = k"""),
            new Query("window", """
                    SELECT sum(n), max(n)
                    FROM (SELECT rank() OVER (PARTITION BY k ORDER BY l_extendedprice) AS n FROM lines) AS ranks"""));

    private SkewWorkload() {}

    public static List<Query> queries() {
        List<Query> queries = new ArrayList<>();
        for (Query shape : SHAPES) {
            queries.add(new Query(shape.name() + EVEN, withHotPercent(0) + shape.sql()));
            queries.add(new Query(shape.name() + SKEWED, withHotPercent(50) + shape.sql()));
        }
        return queries;
    }

    private static String withHotPercent(int percent) {
        return """
            WITH
              lines AS (SELECT CASE WHEN l_partkey %% 100 < %1$d THEN %2$d ELSE l_orderkey END AS k, * FROM lineitem),
              heads AS (SELECT CASE WHEN o_custkey %% 100 < %1$d THEN %2$d ELSE o_orderkey END AS k, * FROM orders)
            """.formatted(percent, HOT_ORDER);
    }
}
