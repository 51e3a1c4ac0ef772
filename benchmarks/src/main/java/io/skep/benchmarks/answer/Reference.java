package io.skep.benchmarks.answer;

import java.io.Serializable;
import java.util.List;

/**
 * The right answer to a query, and the freedom that the query leaves.
 *
 * @param sortKeys the columns of the outermost ORDER BY, counted from 0
 * @param tiesAtLimit every row of the query without its LIMIT whose sort keys are those of the last of {@code rows};
 *     empty when there is no LIMIT
 */
public record Reference(List<Row> rows, List<Integer> sortKeys, List<Row> tiesAtLimit) implements Serializable {
    /** For a judge that cannot tell what order a query asks for. */
    public static Reference inAnyOrder(List<Row> rows) {
        return new Reference(rows, List.of(), List.of());
    }
}
