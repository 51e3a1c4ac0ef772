package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import java.io.Serializable;
import java.util.List;

/**
 * A recursive CTE: the rows of {@code anchor}, and then those of {@code step} again and again until it gives none. A
 * {@link SharedScan} with this id inside the step, whose origins are the anchor's columns, reads the rows of the level
 * before. The output columns are new ones, and both inputs match them by place.
 */
public record Recursion(int id, List<Column> output, Plan anchor, Plan step, Limits limits) implements Plan {
    /** More levels or rows than these are an error. Either may be {@link Limit#ALL}. */
    public record Limits(long levels, long rows) implements Serializable {}

    @Override
    public List<Plan> inputs() {
        return List.of(anchor, step);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Recursion(id, output, inputs.get(0), inputs.get(1), limits);
    }
}
