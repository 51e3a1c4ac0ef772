package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import java.util.List;

/**
 * Computes {@code definition} once, for every {@link SharedScan} with the same id inside {@code body}. It gives the
 * rows of the body. An id is unique within a statement; a fresh column's id serves.
 */
public record WithShared(int id, Plan definition, Plan body) implements Plan {
    @Override
    public List<Column> output() {
        return body.output();
    }

    @Override
    public List<Plan> inputs() {
        return List.of(definition, body);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new WithShared(id, inputs.get(0), inputs.get(1));
    }
}
