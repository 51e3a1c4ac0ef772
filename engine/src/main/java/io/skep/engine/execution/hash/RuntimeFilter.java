package io.skep.engine.execution.hash;

import io.skep.engine.expression.Column;
import io.skep.engine.plan.Assignment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Says that a join further up drops every row whose value in a column is NULL or outside a set, so a scan may drop it
 * first.
 *
 * @param keys may be asked once the join's table is built
 */
public record RuntimeFilter(Column column, Supplier<KeyFilter> keys) {
    /** The filters on those columns that are plain copies of others, restated on the others. */
    public static List<RuntimeFilter> renamed(List<RuntimeFilter> filters, List<Assignment> assignments) {
        List<RuntimeFilter> renamed = new ArrayList<>();
        for (RuntimeFilter filter : filters) {
            for (Assignment assignment : assignments) {
                if (assignment.column().equals(filter.column()) && assignment.expression() instanceof Column origin) {
                    renamed.add(new RuntimeFilter(origin, filter.keys()));
                }
            }
        }
        return renamed;
    }
}
